import "./planner.css";
import type { ScreenProps } from "../app/modules";
import { SearchList } from "./SearchList";
import { SearchScreen } from "./SearchScreen";

export default function Planner({ path: [id] }: ScreenProps) {
  return id ? <SearchScreen key={id} id={id} /> : <SearchList />;
}
