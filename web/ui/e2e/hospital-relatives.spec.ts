import { expect, test } from "./harness";

test("the desk finds a person, and a doctor issues a bulletin", async ({ page, api, signIn, newScreen }) => {
  const doctor = await newScreen();
  const members = [(await signIn(page, "relatives_desk")).username, (await signIn(doctor, "doctor")).username];
  const site = "/hospital/sites/SPORTELLO";
  await api.send("PUT", site, { name: "Ospedale Finto", members });
  const post = async (path: string, data: object) => {
    const reply = await doctor.request.post(`/api/v1${site}${path}`, {
      data,
      headers: { "X-Requested-With": "battuta" },
    });
    await expect(reply).toBeOK();
    return reply.json();
  };
  const { id } = await post("/events", { drill: true });
  const arrive = (number: string, colour: string, person: object) =>
    post(`/events/${id}/triages`, { id: `sportello-${number}`, number, colour, person });
  await arrive("1", "NSV", { name: "UNO Prova", marks: "<b>giacca</b>" });
  await arrive("2", "GREEN", { age: 42 });

  await page.goto("/#/hospital/relatives");
  await page.getByRole("button", { name: "Nuova richiesta" }).click();
  await page.getByLabel("Persona cercata").fill("Prova Uno");
  await page.getByLabel("Età").fill("40");
  await page.getByLabel("Nome del familiare").fill("Prova Due");
  await page.getByLabel("Il familiare è suo").selectOption("spouse");
  await page.getByRole("button", { name: "Salva" }).click();
  const enquiry = page.getByRole("article", { name: "Prova Uno" });
  await expect(enquiry).toContainText("<b>giacca</b>");
  await enquiry.getByRole("button", { name: "Conferma" }).first().click();
  await enquiry.getByRole("button", { name: "L'ho comunicato di persona" }).click();
  await expect(enquiry).toContainText("Comunicato di persona alle");

  await doctor.goto("/#/hospital/families");
  await expect(doctor.getByText("Deve parlare un medico")).toBeVisible();
  await doctor.goto("/#/hospital/reports");
  await doctor.getByRole("button", { name: "Emetti un bollettino" }).click();
  await expect(doctor.getByRole("article")).toContainText("Pazienti: 2");
  await arrive("3", "RED", {});
  await expect(doctor.getByText("I numeri sono cambiati")).toBeVisible();
});
