import { Loaded, Page } from "../components";
import { t } from "../lib/i18n";
import { board, rooms, useRoom } from "./store";

export default function Dispatch() {
  useRoom();
  return (
    <Page title={t("Control room", "Sala operativa")}>
      <Loaded resource={rooms}>{() => board.value?.room.name}</Loaded>
    </Page>
  );
}
