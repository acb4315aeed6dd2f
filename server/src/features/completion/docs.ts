import type { Environment } from '../../analysis/environment';
import type { DocsKey } from './types';

/** The markdown beside a chosen item. */
export declare function completionDocs(key: DocsKey, environment: Environment): string | undefined;
