import { useEffect, useErrorBoundary } from 'preact/hooks';
import { asError, showView, view } from '../../session/store';
import mark from '../../styles/mark.svg';
import { Fault } from '../controls/Fault';
import { VIEWS } from '../registry';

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
  useEffect(() => {
    document.title = shown && shown !== VIEWS[0] ? `${shown.title} · Tailbound` : 'Tailbound';
  }, [shown]);
  if (error) {
    return (
      <Fault title="This view failed; your data is kept." message={asError(error).message}>
        <button onClick={retry}>Try again</button>
      </Fault>
    );
  }
  if (shown) return <shown.Page />;
  return <Fault title={`There is no view “${view.value}”.`} message="Choose one above." />;
}

export function App() {
  return (
    <>
      <header class="masthead">
        <h1>
          <img src={mark} alt="" width="26" height="26" />
          Tailbound
        </h1>
        <p class="hint">The least Value-at-Risk, with proof</p>
        <Navigation />
      </header>
      <main>
        <CurrentView key={view.value} />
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
