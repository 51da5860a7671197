import { isStaff } from "../../../account/session";
import { api, unwrap } from "../../../api/client";
import { download } from "../../../api/download";
import { sharedResource } from "../../sharedResource";
import { inSearch, searchId } from "../../store";
import { versionIgnoring } from "../../versions";

const loadDesk = () => unwrap(api.GET("/searches/{id}/prints", inSearch()));
export type Desk = Awaited<ReturnType<typeof loadDesk>>;

const useSharedDesk = sharedResource(loadDesk);

/** The open search's prints, which every row of the mission board reads. */
export function useDesk() {
  return useSharedDesk(isStaff() ? versionIgnoring("log.", "track.", "team.formed", "roster.") : undefined);
}

/** Saves one of the search's PDFs. Empty options are left out. */
export function print(path: string, options: Record<string, string> = {}): Promise<void> {
  const query = new URLSearchParams(Object.entries(options).filter(([, value]) => value));
  return download(`/searches/${searchId.value}/${path}?${query}`);
}
