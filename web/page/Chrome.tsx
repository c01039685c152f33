// The header and footer around every view.
import version from "built:version";
import type { JSX } from "preact";
import { capitalised } from "../domain/phrases.ts";
import { writeHash } from "../work/link.ts";
import { VIEWS } from "../work/work.ts";
import { useSession } from "./context.ts";
import { FileButton } from "./controls/FileButton.tsx";
import { download } from "./export/deliver.ts";

function Logo(): JSX.Element {
  return (
    <svg viewBox="0 0 32 32" aria-hidden="true">
      <circle cx="16" cy="16" r="4.5" />
      <ellipse cx="16" cy="16" rx="15" ry="7.5" transform="rotate(-28 16 16)" />
      <ellipse cx="16" cy="16" rx="15" ry="7.5" transform="rotate(18 16 16)" opacity=".35" />
    </svg>
  );
}

export function Header(): JSX.Element {
  const { work, step, host } = useSession();
  // Inside another page, the landmarks and the top heading are that page's.
  const [Box, Title, Nav] = host.source
    ? (["header", "h1", "nav"] as const)
    : (["div", "p", "div"] as const);
  return (
    <Box class="masthead">
      <Title class="brand">
        <Logo />
        Precess
      </Title>
      <p class="tagline">Black-hole mass and spin from X-ray timing</p>
      <Nav class="views">
        {VIEWS.map((view) => (
          <button
            key={view}
            type="button"
            aria-current={
              view === (work.view === "lesson" ? "explore" : work.view) ? "page" : undefined
            }
            onClick={() => step({ view })}
          >
            {capitalised(view)}
          </button>
        ))}
      </Nav>
    </Box>
  );
}

export function Footer(): JSX.Element {
  const { work, edit, host, palette } = useSession();
  const { source } = host;
  const other = palette.scheme === "dark" ? "light" : "dark";
  const Box = source ? "footer" : "div";
  return (
    <Box class="colophon">
      <p>Precess {version} · Computed on this device; nothing is sent anywhere.</p>
      <div class="actions">
        <FileButton class="quiet">Open a saved result</FileButton>
        {source ? (
          <button
            type="button"
            class="quiet"
            onClick={() => download(new Blob([source()], { type: "text/html" }), "precess.html")}
          >
            Download for offline use
          </button>
        ) : (
          <a href={host.pageUrl + writeHash(work)} target="_blank" rel="noreferrer">
            Open as a full page
          </a>
        )}
        <button type="button" class="quiet" onClick={() => edit({ theme: other })}>
          {capitalised(other)} theme
        </button>
      </div>
    </Box>
  );
}
