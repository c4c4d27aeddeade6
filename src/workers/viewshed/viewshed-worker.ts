import { expose } from 'comlink';
import { ViewshedApi } from './api';

expose(new ViewshedApi());
