// Welcome! This database is a made-up network.
// Put the cursor in a statement, and press
// Ctrl+Enter (Cmd+Enter on a Mac) to run it.

// Who is known by the most people?
MATCH (p:Person)<-[:KNOWS]-(other:Person)
RETURN p.name AS name, count(other) AS knownBy
ORDER BY knownBy DESC, name
LIMIT 10;

// Nodes and paths can be seen as a graph.
MATCH path = (:Company {name: 'Heron Games'})
  <-[:WORKS_AT]-(:Person)-[:HAS_SKILL]->(:Skill)
RETURN path;

// "Cypher: Dry Run" shows what a write would
// change, and rolls it back.
MATCH (project:Project {status: 'paused'})
SET project.status = 'active'
RETURN project.name AS name;

// The Cypher icon on the left shows the schema.
// Your turn: type MATCH (p: below.
