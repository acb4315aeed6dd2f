import type { CompletionRequest, Completions } from './types';

export const TRIGGER_CHARACTERS = ['.', ':', '$', '{', '[', '|', '&', '`', '-', "'", '"'];

export declare function complete(request: CompletionRequest): Completions;
