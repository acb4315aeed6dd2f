// Welcome! This database holds a made-up network of people, companies and projects.
// Put the cursor in a statement and press Ctrl+Enter (Cmd+Enter on a Mac) to run it.

// Who is known by the most people?
MATCH (p:Person)<-[:KNOWS]-(other:Person)
RETURN p.name AS name, p.born AS born, count(other) AS knownBy
ORDER BY knownBy DESC, name
LIMIT 10;

// Nodes, relationships and paths can be seen as a graph.
MATCH path = (:Company {name: 'Heron Games'})<-[:WORKS_AT]-(:Person)-[:HAS_SKILL]->(:Skill)
RETURN path;

// Which cities have the most people who know Cypher well?
MATCH (city:City)<-[:LIVES_IN]-(p:Person)-[has:HAS_SKILL]->(:Skill {name: 'Cypher'})
WHERE has.level >= 3
RETURN city.name AS city, count(p) AS people
ORDER BY people DESC;

// "Cypher: Dry Run" shows what a write would change, and rolls it back.
MATCH (project:Project {status: 'paused'})
SET project.status = 'active'
RETURN project.name AS name, project.budget AS budget;

// Your turn: type MATCH (p: below, and choose a label. The Cypher icon on the left shows the whole schema.
