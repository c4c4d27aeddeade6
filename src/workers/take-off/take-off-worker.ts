import { expose } from 'comlink';
import { TakeOffApi } from './api';

expose(new TakeOffApi());
