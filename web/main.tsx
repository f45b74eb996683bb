import { render } from 'preact';
import { followAddress } from './session/address';
import './styles/theme.css';
import './styles/elements.css';
import './styles/controls.css';
import './styles/figure.css';
import './styles/shell.css';
import './styles/solve.css';
import './styles/share.css';
import { App } from './views/shell/App';

followAddress();
render(<App />, document.getElementById('app')!);
