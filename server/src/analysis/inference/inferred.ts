/** A variable that the host of an embedded statement supplies. */
export interface Input {
  name: string;
}
