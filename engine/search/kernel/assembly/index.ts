export { columnsToRows, measureRows, packTiles, sumRows } from './rows';
export { pickCheapest as pickCheapestScalar, priceTiles as priceTilesScalar } from './scalar';
export { pickCheapest, priceTiles } from './simd';
