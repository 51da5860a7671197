import "./patients.css";
import type { ScreenProps } from "../../app/modules";
import { PatientMap } from "./PatientMap";
import { PatientSheet } from "./PatientSheet";

/** The map, or with an ID in the route a patient's sheet. */
export function Patients({ path: [id] }: ScreenProps) {
  return id ? <PatientSheet key={id} id={id} /> : <PatientMap />;
}
