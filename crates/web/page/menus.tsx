// The top bar and its dialogs.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { toLink } from "./address";
import { attempt } from "./attempt";
import { Methods } from "./by-hand/menu";
import { isOwnCourse } from "./course/identity";
import { Exercises } from "./course/menu";
import type { Desk } from "./desk";
import { Drafts } from "./drafts/menu";
import { HandIn } from "./progress/menu";
import { Button, Dialog } from "./widgets";

const THEME = "satlab.theme";

export function restoreTheme(): void {
  const theme = attempt(() => localStorage.getItem(THEME));
  if (theme) document.documentElement.dataset.theme = theme;
}

/** Choosing the system's theme follows the system again. */
function switchTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = (dataset.theme || system) === "dark" ? "light" : "dark";
  dataset.theme = theme === system ? "" : theme;
  attempt(() => localStorage.setItem(THEME, dataset.theme ?? ""));
}

interface MenuProps {
  desk: Desk;
  close(): void;
}

function Share({ desk }: MenuProps): JSX.Element {
  const [note, setNote] = useState("");
  const address = toLink(desk.workspace);
  if (address === undefined) {
    return <p>This input is too long for a link. Save it, and share the file.</p>;
  }
  const link = `${location.href.split("#")[0]}#${address}`;
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setNote("Copied.");
    } catch {
      setNote("The browser does not allow that. Select the link and copy it.");
    }
  };
  return (
    <div class="share">
      <p>The link holds your files and this view. Nothing is uploaded.</p>
      {location.protocol === "file:" && (
        <p>
          This page is a file on your disk. Others put the part from <code>#</code> on after the
          address of their copy.
        </p>
      )}
      <textarea
        readOnly
        rows={4}
        aria-label="Link"
        value={link}
        onFocus={(it) => it.currentTarget.select()}
      />
      <Button label="Copy the link" icon="link" look="primary" onClick={copy} />
      <span role="status">{note}</span>
    </div>
  );
}

const MENUS = { Exercises, "By hand": Methods, "Hand in": HandIn, Drafts, Share };

export function TopBar(props: { desk: Desk; onOpen(): void; onSave(): void }): JSX.Element {
  const { desk, onOpen, onSave } = props;
  const [title, show] = useState<keyof typeof MENUS>();
  const Menu = title && MENUS[title];
  const close = () => show(undefined);
  return (
    <header class="top">
      <h1 title={`satlab ${desk.catalog.version}`}>
        <span class="logo" aria-hidden="true" />
        {isOwnCourse(desk.catalog) && (
          <>
            satlab <span class="light">playground</span>
          </>
        )}
      </h1>
      {!isOwnCourse(desk.catalog) && <span class="course-title">{desk.catalog.title}</span>}
      <nav aria-label="Main">
        <Button
          label="Exercises"
          icon="book"
          look="quiet first"
          onClick={() => show("Exercises")}
        />
        <Button label="By hand" icon="pencil" look="quiet" onClick={() => show("By hand")} />
        <Button label="Hand in" icon="check" look="quiet" onClick={() => show("Hand in")} />
        <Button label="Drafts" icon="clock" look="quiet" onClick={() => show("Drafts")} />
        <Button label="Open" icon="open" look="quiet" hint="Open files (Ctrl+O)" onClick={onOpen} />
        <Button
          label="Save"
          icon="save"
          look="quiet"
          hint="Save this file (Ctrl+S)"
          onClick={onSave}
        />
        <Button label="Share" icon="link" look="quiet" onClick={() => show("Share")} />
        <Button label="Light or dark" icon="theme" look="quiet bare" onClick={switchTheme} />
      </nav>
      {Menu && (
        <Dialog title={title} onClose={close}>
          <Menu desk={desk} close={close} />
        </Dialog>
      )}
    </header>
  );
}
