import { expose } from 'comlink';
import { CheckApi } from '../check-api';

expose(new CheckApi());
