/** Paging cannot go on, and has seen no evidence of the end. The items that came before it are right. */
export class ApiPagingError extends Error {
  override readonly name = 'ApiPagingError';
  declare readonly operationId: string;

  /** `cause` says what was seen, as a clause. */
  constructor(operationId: string, cause: string) {
    super(`${operationId}: paging cannot go on, because ${cause}. Say how this operation is paged in codegen.paging.`);
    Object.assign(this, { operationId });
  }
}
