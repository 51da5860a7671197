import { computed } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { createResource, type Resource } from "../lib/resource";
import { searchId } from "./store";

/** Makes a hook through which many components read one thing of the open search, by one request for each version. */
export function sharedResource<T>(load: () => Promise<T>): (version: unknown) => Resource<T> {
  const ofSearch = computed(() => ({
    search: searchId.value,
    asked: undefined as unknown,
    resource: createResource(load),
  }));
  return function useShared(version) {
    const shared = ofSearch.value;
    useEffect(() => {
      const settled = shared.asked === version && shared.resource.error.peek() === undefined;
      if (version === undefined || settled) return;
      shared.asked = version;
      void shared.resource.refetch();
    }, [shared, version]);
    return shared.resource;
  };
}
