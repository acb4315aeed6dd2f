import type { Environment } from '../analysis/environment';

export interface Signature {
  label: string;
  /** Markdown. */
  documentation?: string;
  /** Where each parameter is in the label. */
  parameters: [start: number, end: number][];
  activeParameter: number;
}

export interface SignatureHelp {
  signatures: Signature[];
  activeSignature: number;
}

/** It reads tokens, so the call may be unfinished. As for completion, the text must reach the cursor. */
export declare function signatureHelp(text: string, offset: number, environment: Environment): SignatureHelp | undefined;
