import type { Failure } from './result';

/** The only error that the database layer throws. */
export class DatabaseError extends Error {
  override readonly name = 'DatabaseError';

  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}
