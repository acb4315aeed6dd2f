import type { ShowSubject } from '../syntax/ast';

const ROUTINE = 'name description signature argumentDescription returnDescription rolesExecution rolesBoostedExecution';

/** Each subject's columns: those of every release, those of 4.4 alone, those since 5, and those since Cypher 25. */
const COLUMNS: Partial<Record<ShowSubject, readonly [string, string?, string?, string?]>> = {
  indexes: [
    'id name state populationPercent type entityType labelsOrTypes properties indexProvider options failureMessage createStatement',
    'uniqueness',
    'owningConstraint lastRead readCount trackedSince',
  ],
  constraints: [
    'id name type entityType labelsOrTypes properties options createStatement',
    'ownedIndexId',
    'ownedIndex propertyType',
    'enforcedLabel classification',
  ],
  procedures: [`${ROUTINE} mode worksOnSystem admin option`, '', 'isDeprecated deprecatedBy'],
  functions: [`${ROUTINE} category isBuiltIn aggregating`, '', 'isDeprecated deprecatedBy'],
  transactions: [
    'database transactionId currentQueryId outerTransactionId connectionId clientAddress username metaData ' +
      'currentQuery parameters planner runtime indexes startTime protocol requestUri status statusDetails ' +
      'resourceInformation activeLockCount elapsedTime cpuTime waitTime idleTime allocatedDirectBytes ' +
      'estimatedUsedHeapMemory pageHits pageFaults initializationStackTrace',
    'allocatedBytes',
    'currentQueryStartTime currentQueryStatus currentQueryActiveLockCount currentQueryElapsedTime ' +
      'currentQueryCpuTime currentQueryWaitTime currentQueryIdleTime currentQueryAllocatedBytes ' +
      'currentQueryPageHits currentQueryPageFaults',
    'currentQueryProgress',
  ],
  terminate: ['transactionId username message'],
  settings: ['name value isDynamic defaultValue description startupValue isExplicitlySet validValues isDeprecated'],
  databases: [
    'name aliases access databaseID serverID address role requestedStatus currentStatus default home ' +
      'lastCommittedTxn replicationLag',
    'error',
    'type writer statusMessage currentPrimariesCount currentSecondariesCount requestedPrimariesCount ' +
      'requestedSecondariesCount creationTime lastStartTime lastStopTime store constituents options',
    'currentPropertyShardReplicas requestedPropertyShardReplicas shardTxnLag graphShards propertyShards defaultLanguage',
  ],
  users: ['user roles passwordChangeRequired suspended home', '', 'provider auth', 'tags command'],
  roles: ['role member', '', 'immutable', 'authRule command'],
};

/** The columns that a SHOW command can yield, or nothing where they are not known. */
export function showColumns(subject: ShowSubject, release: number): string[] | undefined {
  const [always, before5, since5, since25] = COLUMNS[subject] ?? [];
  const groups = [always, release < 500 ? before5 : since5, release > 202500 ? since25 : ''];
  return always === undefined ? undefined : groups.flatMap((group) => (group ? group.split(' ') : []));
}
