import { expose } from 'comlink';
import { openingApi } from './api';

expose(openingApi);
