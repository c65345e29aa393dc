import { render } from 'preact';
import { watchButtons } from './api/use-answer.ts';
import { App } from './app.tsx';
import './styles/base.css';
import './styles/layout.css';
import './styles/forms.css';
import './styles/results.css';
import './styles/pictures.css';
import './styles/busy.css';

watchButtons();
render(<App />, document.body);
