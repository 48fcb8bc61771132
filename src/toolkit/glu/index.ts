export { createGlu, type Glu, type Quadric } from './basic.js';
