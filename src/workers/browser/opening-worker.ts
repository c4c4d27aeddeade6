import { expose } from 'comlink';
import { openingApi } from '../opening-api';

expose(openingApi);
