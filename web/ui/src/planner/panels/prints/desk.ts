import { computed } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { hasRole } from "../../../account/session";
import { api, unwrap } from "../../../api/client";
import { download } from "../../../api/download";
import { createResource } from "../../../lib/resource";
import { board, inSearch, searchId } from "../../store";

const loadDesk = () => unwrap(api.GET("/searches/{id}/prints", inSearch()));
export type Desk = Awaited<ReturnType<typeof loadDesk>>;

/** Prints carry personal data, so viewers have none. Staff print on a closed search too. */
export const canPrint = computed(() => hasRole("operator", "dts"));

const shared = computed(() => ({ search: searchId.value, asked: -1, resource: createResource(loadDesk) }));

/** The open search's prints. Every row of the mission board reads them, through one request for each change. */
export function useDesk() {
  const desk = shared.value;
  const seq = board.value?.seq;
  const allowed = canPrint.value;
  useEffect(() => {
    if (!allowed || seq === undefined || desk.asked === seq) return;
    desk.asked = seq;
    void desk.resource.refetch();
  }, [desk, seq, allowed]);
  return desk.resource;
}

/** Saves one of the search's PDFs. Empty options are left out. */
export function print(path: string, options: Record<string, string> = {}): Promise<void> {
  const query = new URLSearchParams(Object.entries(options).filter(([, value]) => value));
  return download(`/searches/${searchId.value}/${path}?${query}`);
}
