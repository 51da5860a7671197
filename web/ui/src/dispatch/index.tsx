import "./console/console.css";
import type { ComponentType } from "preact";
import type { ScreenProps } from "../app/modules";
import { Loaded } from "../components";
import { AlarmList, AlarmStrip } from "./console/Alarms";
import { Fleet } from "./console/Fleet";
import { FleetMap } from "./console/FleetMap";
import { Queue } from "./console/Queue";
import { EarlierCalls, Journal, Owed } from "./console/Records";
import { SidePanel } from "./console/SidePanel";
import { Toolbar } from "./console/Toolbar";
import { Report } from "./report/Report";
import { Setup } from "./setup/Setup";
import { board, boardLoad, room, rooms, useRoom } from "./store";

const screens = new Map<string, ComponentType>([
  ["calls", EarlierCalls],
  ["owed", Owed],
  ["alarms", AlarmList],
  ["journal", Journal],
  ["report", Report],
  ["setup", Setup],
]);

export default function Dispatch({ path: [view = ""] }: ScreenProps) {
  useRoom();
  return <Loaded resource={rooms}>{() => (room.value ? <Room key={room.value} view={view} /> : <Setup />)}</Loaded>;
}

/** The waiting calls, the alarms and the side panel stay in sight on every screen. */
function Room({ view }: { view: string }) {
  const Screen = screens.get(view);
  const shown = board.value;
  return (
    <>
      <Toolbar view={view} />
      <AlarmStrip />
      <Loaded resource={boardLoad}>{() => null}</Loaded>
      {shown && (
        <div class="console">
          <Queue board={shown} />
          <div class="console-centre" hidden={Screen !== undefined}>
            <FleetMap board={shown} />
            <Fleet board={shown} />
          </div>
          {Screen && (
            <div class="console-centre">
              <Screen />
            </div>
          )}
          <SidePanel />
        </div>
      )}
    </>
  );
}
