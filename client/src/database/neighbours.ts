import type { Node, Relationship } from 'neo4j-driver';
import type { NeighbourOptions, Neighbours } from './api';
import type { Link } from './bolt/link';
import { isAtLeast } from './bolt/server';
import { decodeNode, decodeRelationship } from './bolt/values';
import type { ServerInfo } from './model';

export async function readNeighbours(
  link: Link,
  server: ServerInfo,
  nodeId: string,
  { limit = 100, ...options }: NeighbourOptions,
): Promise<Neighbours> {
  const hasElementIds = isAtLeast(server, 5);
  const isStored = hasElementIds ? /^\d+:[\da-f-]+:\d+$/.test(nodeId) : /^\d+$/.test(nodeId);
  if (!isStored) return { nodes: [], relationships: [], truncated: false };

  const rows = await link.read<{ relationship: Relationship<bigint>; other: Node<bigint> }>(
    `MATCH (node)-[relationship]-(other) WHERE ${hasElementIds ? 'elementId' : 'id'}(node) = $id
     RETURN relationship, other LIMIT $limit`,
    { ...options, parameters: { id: hasElementIds ? nodeId : BigInt(nodeId), limit: BigInt(Math.floor(limit) + 1) } },
  );
  const kept = rows.slice(0, limit);
  return {
    nodes: [...new Map(kept.map(({ other }) => [other.elementId, other])).values()].map(decodeNode),
    relationships: kept.map(({ relationship }) => decodeRelationship(relationship)),
    truncated: rows.length > limit,
  };
}
