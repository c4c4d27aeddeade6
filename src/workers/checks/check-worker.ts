import { expose } from 'comlink';
import { CheckApi } from './api';

expose(new CheckApi());
