// A made-up professional network of 2,560 nodes. Every choice is arithmetic on an id, so the graph is always the same.
// It loads on Neo4j 4.4 and later.

CREATE CONSTRAINT person_id FOR (p:Person) REQUIRE p.id IS UNIQUE;
CREATE CONSTRAINT project_id FOR (p:Project) REQUIRE p.id IS UNIQUE;
CREATE CONSTRAINT company_name FOR (c:Company) REQUIRE c.name IS UNIQUE;
CREATE INDEX person_name FOR (p:Person) ON (p.name);

UNWIND [
  ['Accra', 'Ghana', 5.6, -0.19], ['Auckland', 'New Zealand', -36.85, 174.76], ['Berlin', 'Germany', 52.52, 13.4],
  ['Bogotá', 'Colombia', 4.71, -74.07], ['Cairo', 'Egypt', 30.04, 31.24], ['Chicago', 'United States', 41.88, -87.63],
  ['Hanoi', 'Vietnam', 21.03, 105.85], ['Kraków', 'Poland', 50.06, 19.94], ['Lisbon', 'Portugal', 38.72, -9.14],
  ['London', 'United Kingdom', 51.51, -0.13], ['Malmö', 'Sweden', 55.6, 13.0], ['Montréal', 'Canada', 45.5, -73.57],
  ['Mumbai', 'India', 19.08, 72.88], ['Nairobi', 'Kenya', -1.29, 36.82], ['Osaka', 'Japan', 34.69, 135.5],
  ['São Paulo', 'Brazil', -23.55, -46.63]
] AS row
CREATE (:City {name: row[0], country: row[1], location: point({latitude: row[2], longitude: row[3]})});

UNWIND [
  ['Languages', ['Cypher', 'Go', 'Java', 'Python', 'Rust', 'TypeScript']],
  ['Data', ['Forecasting', 'Graph modelling', 'Machine learning', 'Search', 'Statistics', 'Visualisation']],
  ['Design', ['Accessibility', 'Animation', 'Illustration', 'Prototyping', 'Typography', 'User research']],
  ['Business', ['Accounting', 'Hiring', 'Marketing', 'Negotiation', 'Planning', 'Writing']]
] AS row
UNWIND row[1] AS name
CREATE (:Skill {name: name, category: row[0]});

MATCH (city:City)
WITH city ORDER BY city.name
WITH collect(city) AS cities,
  ['Amber', 'Birch', 'Cobalt', 'Dune', 'Ember', 'Fjord', 'Granite', 'Heron', 'Indigo', 'Juniper', 'Kestrel', 'Lagoon',
    'Meadow', 'Nimbus', 'Orchard'] AS names,
  ['Analytics', 'Energy', 'Foods', 'Games', 'Health', 'Logistics', 'Media', 'Robotics'] AS industries
UNWIND range(0, 119) AS i
WITH i, names[i % 15] AS name, industries[i / 15] AS industry, cities[i * 7 % 16] AS city
CREATE (:Company {name: name + ' ' + industry, industry: industry, founded: 1975 + i * 13 % 35, listed: i % 7 = 0})
  -[:BASED_IN]->(city);

WITH
  ['Ada', 'Amara', 'Anders', 'Arjun', 'Beatriz', 'Chen', 'Chloé', 'Dara', 'Diego', 'Elif', 'Emeka', 'Farah', 'Freya',
    'Gustav', 'Hana', 'Ibrahim', 'Ines', 'Jonas', 'Kaito', 'Kofi', 'Leila', 'Linh', 'Luca', 'Maja', 'Mateo', 'Mei',
    'Nadia', 'Noor', 'Olek', 'Oscar', 'Priya', 'Rafael', 'Rosa', 'Sami', 'Sofia', 'Tariq', 'Tomás', 'Wanjiru', 'Yuki',
    'Zoë'] AS given,
  ['Abara', 'Almeida', 'Bakker', 'Berg', 'Castillo', 'Costa', 'Dahl', 'Demir', 'Dubois', 'Eze', 'Ferrari', 'Fischer',
    'García', 'Gupta', 'Haddad', 'Horvat', 'Ito', 'Iyer', 'Jansen', 'Kamau', 'Khan', 'Kim', 'Kowal', 'Larsen', 'Lind',
    'Mensah', 'Moreau', 'Mori', 'Müller', 'Nair', 'Nguyen', 'Novak', "O'Brien", 'Okafor', 'Park', 'Petrov', 'Quinn',
    'Ramos', 'Rossi', 'Saleh', 'Sato', 'Silva', 'Tanaka', 'Tran', 'Usman', 'Vega', 'Wang', 'Weber', 'Yilmaz',
    'Zhou'] AS family
UNWIND range(0, 1999) AS i
CREATE (:Person {
  id: i,
  name: given[i % 40] + ' ' + family[(i / 40 + i % 40 * 7) % 50],
  born: date('1962-01-01') + duration({days: i * 7919 % 13000}),
  email: CASE WHEN i % 9 <> 4 THEN 'person' + toString(i) + '@example.org' END,
  languages: ['English', 'Spanish', 'Mandarin', 'French', 'Arabic', 'Hindi'][i % 4..i % 4 + 1 + i % 3]
});

// Squaring makes some companies large and most small. Four people in five live where they work.
MATCH (company:Company)-[:BASED_IN]->(city:City)
WITH company, city ORDER BY company.name
WITH collect(company) AS companies, collect(city) AS cities
MATCH (p:Person)
WITH p, companies, cities, toInteger((p.id * 613 % 2000 / 2000.0) ^ 2 * 120) AS i
WITH p, companies[i] AS company, cities[CASE WHEN p.id % 5 = 0 THEN p.id / 5 % 120 ELSE i END] AS city
CREATE (p)-[:LIVES_IN]->(city)
CREATE (p)-[:WORKS_AT {
  role: ['Engineer', 'Designer', 'Analyst', 'Engineer', 'Manager', 'Researcher', 'Writer'][p.id % 7],
  since: 2015 + p.id * 5 % 11
}]->(company);

MATCH (skill:Skill)
WITH skill ORDER BY skill.name
WITH collect(skill) AS skills
MATCH (p:Person)
UNWIND range(0, p.id % 4) AS k
WITH p, k, skills[(p.id * p.id % 97 + k * 5) % 24] AS skill
CREATE (p)-[:HAS_SKILL {level: 1 + (p.id + k) % 5}]->(skill);

MATCH (p:Person)
UNWIND range(1, 1 + p.id * 3 % 5) AS k
WITH DISTINCT p, toInteger(((p.id * 389 + k * k * 271) % 2003 / 2003.0) ^ 2 * 2000) AS friendId
MATCH (friend:Person {id: friendId})
WHERE friend <> p
CREATE (p)-[:KNOWS {since: 2005 + (p.id + friendId) % 21}]->(friend);

MATCH (company:Company)
WITH company ORDER BY company.name
WITH collect(company) AS companies,
  ['Blue', 'Bold', 'Bright', 'Calm', 'Clear', 'Deep', 'Early', 'Fair', 'Golden', 'Green', 'High', 'Little', 'Long',
    'North', 'Open', 'Quiet', 'Rapid', 'Silver', 'True', 'Wild'] AS adjectives,
  ['Anchor', 'Atlas', 'Beacon', 'Bridge', 'Canyon', 'Comet', 'Compass', 'Delta', 'Falcon', 'Garden', 'Harbour',
    'Island', 'Lantern', 'Maple', 'Orbit', 'Prism', 'River', 'Summit', 'Tide', 'Willow'] AS nouns
UNWIND range(0, 399) AS i
WITH i, adjectives[i % 20] + ' ' + nouns[(i / 20 + i) % 20] AS name, companies[i * i % 401 % 120] AS company
CREATE (company)-[:FUNDS]->(:Project {
  id: i,
  name: name,
  status: ['active', 'active', 'planned', 'finished', 'active', 'paused', 'finished'][i % 7],
  budget: 12500.0 + i * 7727 % 900 * 250.5,
  started: datetime('2021-01-04T09:00:00Z') + duration({days: i * 37 % 1700})
});

MATCH (p:Person)-[:WORKS_AT]->(:Company)-[:FUNDS]->(project:Project)
WHERE (p.id + project.id) % 3 = 0
CREATE (p)-[:CONTRIBUTES_TO {hoursPerWeek: 2 + (p.id * 7 + project.id) % 19}]->(project);

CALL db.awaitIndexes();
