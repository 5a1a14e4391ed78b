// A lecturer's course, from `satlab publish` through the page to `satlab mark`.

import { appendFileSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { Course, satlab } from "./own-course";
import { test } from "./playground";

const GUESS = "#const k = 3.\n{ guard(R) } :- room(R).\n";
const WATCHED = `${GUESS}:- door(A,B), not guard(A), not guard(B).\n`;
const RIGHT = `${WATCHED}:- k+1 { guard(R) }.\n`;

test("a student works the tasks, hands in, and is marked", async ({ lab, page }) => {
  const course = new Course("logic");
  const dialog = page.getByRole("dialog");
  await lab.start("", course.publish());
  await expect(page.locator(".sheet h2")).toHaveText("My course");
  await expect(page.getByRole("heading", { name: "My course" })).toHaveCount(1);
  await lab.click("Week 2: answer set programming");
  await lab.click("Do this task");
  await lab.click("Check my solution");
  await lab.shows(
    /Not solved yet.*(nobody watches the door between the rooms \d|too many guards)/s,
  );
  await lab.shows("marked on 1 case that this page does not have");
  await lab.write(RIGHT);
  await lab.click("Check my solution");
  await lab.shows("Solved: Guards");
  await lab.write("an experiment");

  page.once("dialog", (question) => question.accept(" s17 "));
  await lab.click("Exercises");
  await expect(dialog.getByRole("img", { name: "solved" })).toHaveCount(1);
  await lab.click("Week 1: formulas");
  await lab.click("Do: On paper, DPLL");
  await expect(page.locator(".hand-task h2")).toHaveText("On paper, DPLL");
  await expect(page.getByRole("button", { name: "Hint", exact: true })).toBeVisible();
  await expect(page.getByRole("button", { name: "Solution", exact: true })).toHaveCount(0);
  const clauses = new URLSearchParams(new URL(page.url()).hash.slice(1)).get("text") ?? "";
  course.write("../own.formula", clauses);
  await page.getByRole("textbox", { name: "Your work" }).click();
  await page.keyboard.insertText(
    satlab("by-hand", "solve", "dpll", `${course.folder}/../own.formula`),
  );
  await expect(page.locator(".score")).toContainText("100%");

  await lab.click("Hand in");
  await expect(dialog.getByRole("status")).toHaveText("2 of 4 tasks solved.");
  const states = [
    /party.*Not started/,
    /form.*Not started/,
    /DPLL.*Solved$/,
    /Solved · an earlier/,
  ];
  await expect(dialog.getByRole("listitem")).toHaveText(states);
  course.write("../hand-in.json", await lab.take("Save my hand-in", "hand-in-logic.json"));
  const marks = satlab(
    "mark",
    course.folder,
    `${course.folder}/../hand-in.json`,
    "--format",
    "json",
  );
  expect(JSON.parse(marks).students[0]).toMatchObject({ points: 8, max_points: 12 });

  await lab.click(/^Guards/);
  await expect(lab.editor).toContainText("k+1");
});

test("drafts survive a new edition, and stay out of other courses", async ({ lab, page }) => {
  const course = new Course("ours");
  const address = course.publish();
  await lab.start("#task=guards", address);
  await lab.write(RIGHT);
  await lab.click("Check my solution");
  await lab.shows("Solved: Guards");
  await lab.click("Drafts");
  const backup = await lab.take("Save all", "drafts-ours.json");

  await lab.start("#task=guards", new Course("theirs").publish());
  await expect(lab.editor).toContainText("Add your rules here");
  await lab.click("Drafts");
  await lab.give("Restore", "ours.json", backup);
  await expect(page.getByRole("dialog")).toContainText("of the course ours");
  await lab.start();
  await expect(lab.editor).toContainText("Who works which shift?");

  appendFileSync(`${course.folder}/solutions/guards.lp`, ":- guard(5).");
  course.write("README.md", "# Renamed");
  await lab.start("#task=guards", course.publish());
  await expect(page).toHaveTitle("Renamed");
  await expect(lab.editor).toContainText("k+1");
  await lab.click("Hand in");
  await expect(page.getByRole("listitem").filter({ hasText: "Guards" })).toContainText(
    "Not solved",
  );
});

test("a link is handed in only once the student calls it their own", async ({ lab, page }) => {
  const address = new Course("links").publish();
  const row = page.getByRole("listitem").filter({ hasText: /^Guards/ });
  await lab.start(`#text=${encodeURIComponent(RIGHT)}&name=a.lp&task=guards&view=check`, address);
  await lab.shows(/Solved.*came from a link/s);
  await lab.click("Hand in");
  await expect(row).toContainText("Not started");
  await lab.click("Close");
  await lab.click("It is my own work");
  await lab.click("Hand in");
  await expect(row).toContainText("Solved");
});

test("a sheet has formulas, pictures and files, and runs nothing", async ({ lab, page }) => {
  const course = new Course("sheets");
  const harm = "document.title = 'run'";
  const picture = readFileSync(`${course.folder}/museum.svg`, "utf8");
  course.write("museum.svg", picture.replace("<path", `<script>${harm}</script><path`));
  course.write("notes.html", "<p>Notes");
  const sheet = [
    `# </title></script><script>${harm}</script>`,
    `<img src="museum.svg" onload="${harm}" alt="plan"> [the notes](notes.html)`,
    `$\\frac{a}{b} < \\text{<img src=x onerror="${harm}">}$`,
  ];
  course.write("README.md", sheet.join("\n\n"));
  await lab.start("", course.publish());
  await expect(page.locator(".sheet h2")).toContainText("<script>");
  await expect(page.locator(".sheet img")).toHaveJSProperty("naturalWidth", 260);
  const [above, below] = await page.locator(".sheet mfrac > *").all();
  expect((await above?.boundingBox())?.y).toBeLessThan((await below?.boundingBox())?.y ?? 0);
  expect(await lab.take("the notes", "notes.html")).toBe("<p>Notes");
  await expect(page).not.toHaveTitle("run");
});
