import { useEffect, useErrorBoundary } from 'preact/hooks';
import { asError } from '../../problem/input-error';
import { arrival } from '../../state/current';
import {
  acceptViewAsRead,
  hasNavigation,
  isEmbedded,
  isViewMisread,
  presentation,
  showView,
  view,
} from '../../state/store';
import { Fault } from '../../ui/controls/Fault';
import { openInTab } from '../../ui/sandbox';
import mark from '../../ui/styles/mark.svg';
import { VIEWS } from '../registry';
import { Briefing } from '../share/Briefing';
import { FrameNotice } from '../share/FrameNotice';
import { ShareButton } from '../share/ShareButton';
import { StorageNotice } from '../share/StorageNotice';
import { Arrival } from './Arrival';

function Navigation() {
  return (
    <nav aria-label="Views">
      {VIEWS.map(({ id, title }) => (
        <button
          key={id}
          aria-current={id === view.value ? 'page' : undefined}
          onClick={() => showView(id)}
        >
          {title}
        </button>
      ))}
    </nav>
  );
}

function CurrentView() {
  const [error, retry] = useErrorBoundary();
  const shown = VIEWS.find(({ id }) => id === view.value);
  const title = presentation.value.title ?? (shown === VIEWS[0] ? undefined : shown?.title);
  useEffect(() => {
    document.title = title ? `${title} · Tailbound` : 'Tailbound';
  }, [title]);
  if (error) {
    return (
      <Fault title="This view failed; your data is kept." message={asError(error).message}>
        <button onClick={retry}>Try again</button>
      </Fault>
    );
  }
  if (isViewMisread.value) {
    return (
      <Fault
        title="This link has settings for this view that this Tailbound does not understand."
        message="A newer one may have made it. Reload the page, or open the link where it was made."
      >
        <button onClick={acceptViewAsRead}>Open the view without them</button>
      </Fault>
    );
  }
  if (shown) return <shown.Page />;
  return <Fault title={`There is no view “${view.value}”.`} message="Choose one above." />;
}

function Content() {
  if (arrival.value) return <Arrival {...arrival.value} />;
  return (
    <>
      <Briefing />
      <StorageNotice />
      <CurrentView key={view.value} />
    </>
  );
}

/** In a course's page, which has a header and a footer of its own. */
function Embedded() {
  return (
    <main>
      <h1 class="visually-hidden">Tailbound</h1>
      <Content />
      <p class="embedded-credit">
        <button class="quiet" onClick={openInTab}>
          Open in Tailbound
        </button>
      </p>
      <FrameNotice />
    </main>
  );
}

export function App() {
  if (isEmbedded.value) return <Embedded />;
  return (
    <>
      <header class="masthead">
        <h1>
          <img src={mark} alt="" width="26" height="26" />
          Tailbound
        </h1>
        <p class="hint">The least Value-at-Risk, with proof</p>
        {hasNavigation.value && !arrival.value && <Navigation />}
        <ShareButton />
      </header>
      <main>
        <Content />
      </main>
      <footer class="colophon hint">
        <p>
          After Yuichi Takano and Jun-ya Gotoh,{' '}
          <cite>
            α-Conservative Approximation for Probabilistically Constrained Convex Programs
          </cite>
          . Everything is computed in this browser, and your data never leaves it. Free software
          under the GPL, version 3 or later: <a href="./source.tgz">source</a>,{' '}
          <a href="./licences.txt">third-party licences</a>.
        </p>
      </footer>
    </>
  );
}
