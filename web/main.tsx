import { render } from 'preact';
import { example, PAPER_EXAMPLE } from './session/examples';
import { open } from './session/store';
import './styles/theme.css';
import './styles/elements.css';
import './styles/controls.css';
import './styles/figure.css';
import './styles/shell.css';
import './styles/solve.css';
import { App } from './views/shell/App';

void open(example(PAPER_EXAMPLE.id));
render(<App />, document.getElementById('app')!);
