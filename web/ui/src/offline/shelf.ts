/** Values that the browser keeps in IndexedDB, blobs included. Each call ends only once its work is on disk. */
export class Shelf<T> {
  private opened?: Promise<IDBDatabase>;

  constructor(private readonly name: string) {}

  get(key: IDBValidKey): Promise<T | undefined> {
    return this.run("readonly", (store) => store.get(key));
  }

  /** In order. */
  keys(): Promise<IDBValidKey[]> {
    return this.run("readonly", (store) => store.getAllKeys());
  }

  /** With no key, the value goes after all the others. */
  put(value: T, key?: IDBValidKey): Promise<IDBValidKey> {
    return this.run("readwrite", (store) => store.put(value, key));
  }

  remove(key: IDBValidKey): Promise<undefined> {
    return this.run("readwrite", (store) => store.delete(key));
  }

  private open(): Promise<IDBDatabase> {
    return new Promise((resolve, reject) => {
      const request = indexedDB.open(`battuta.${this.name}`);
      request.onupgradeneeded = () => request.result.createObjectStore("values", { autoIncrement: true });
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  }

  private async run<R>(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => IDBRequest<R>): Promise<R> {
    try {
      this.opened ??= this.open();
      const transaction = (await this.opened).transaction("values", mode, { durability: "strict" });
      const request = ask(transaction.objectStore("values"));
      return await new Promise((resolve, reject) => {
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () => reject(transaction.error);
      });
    } catch (error) {
      this.opened = undefined; // A phone may close the database of a page in the background.
      throw error;
    }
  }
}
