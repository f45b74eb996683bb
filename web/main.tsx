import { render } from 'preact';
import { followAddress } from './state/address';
import './ui/styles/theme.css';
import './ui/styles/elements.css';
import './ui/styles/controls.css';
import './ui/styles/figure.css';
import './ui/styles/shell.css';
import './ui/styles/solve.css';
import './ui/styles/share.css';
import './ui/styles/print.css';
import { App } from './views/App';

followAddress();
render(<App />, document.getElementById('app')!);
