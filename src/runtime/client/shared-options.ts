/** The options of the operations that belong to no client. */
export let sharedOptions: object = {};

export function shareOptions(options: object): void {
  sharedOptions = options;
}
