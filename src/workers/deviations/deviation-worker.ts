import { expose } from 'comlink';
import { DeviationApi } from './api';

expose(new DeviationApi());
