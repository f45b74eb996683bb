export { dice } from '../../../scripts/linear-model';
