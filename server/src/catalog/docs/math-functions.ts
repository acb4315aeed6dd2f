import { functionPage, page, type Entry } from './entry';

export function mathFunctionEntries(): Entry[] {
  return [
    ...functionPage(
      'mathematical-numeric',
      ['abs', 'A number without its sign.', 'RETURN abs(-3) // 3'],
      ['ceil', 'Rounds up to a whole number, as a float.', 'RETURN ceil(1.2) // 2.0'],
      ['floor', 'Rounds down to a whole number, as a float.', 'RETURN floor(-1.2) // -2.0'],
      ['isNaN', 'Whether a number is NaN, which `=` cannot tell.', 'RETURN isNaN(0 / 0.0) // true'],
      ['rand', 'A random float, at least 0 and below 1.', 'RETURN toInteger(rand() * 6) + 1 AS die'],
      [
        'round',
        "Rounds to a whole number or to a number of decimals, as a float. A mode such as `'HALF_EVEN'` says how.",
        'RETURN round(3.14159, 2) // 3.14',
      ],
      ['sign', '-1, 0 or 1, as a number is negative, zero or positive.', 'RETURN sign(-0.5) // -1'],
    ),
    ...functionPage(
      'mathematical-logarithmic',
      ['e', "Euler's number, about 2.718.", 'RETURN e()'],
      ['exp', "Euler's number raised to a power.", 'RETURN exp(0) // 1.0'],
      ['log', 'The natural logarithm, to the base e.', 'RETURN log(1) // 0.0'],
      ['log10', 'The logarithm to the base 10.', 'RETURN log10(1000) // 3.0'],
      ['sqrt', 'The square root. A negative number gives NaN.', 'RETURN sqrt(16) // 4.0'],
    ),
    ...functionPage(
      'mathematical-trigonometric',
      ['acos', 'The angle, in radians, that has this cosine.', 'RETURN acos(1) // 0.0'],
      ['asin', 'The angle, in radians, that has this sine.', 'RETURN asin(0) // 0.0'],
      ['atan', 'The angle, in radians, that has this tangent.', 'RETURN degrees(atan(1)) // 45.0'],
      [
        'atan2',
        'The angle, in radians, from the x axis to a point. `y` comes first.',
        'RETURN degrees(atan2(1, 0)) // 90.0',
      ],
      ['cos', 'The cosine of an angle in radians.', 'RETURN cos(0) // 1.0'],
      ['cosh', 'The hyperbolic cosine.', 'RETURN cosh(0) // 1.0'],
      ['cot', 'The cotangent of an angle in radians.', 'RETURN cot(pi() / 4)'],
      ['coth', 'The hyperbolic cotangent.', 'RETURN coth(1)'],
      ['degrees', 'Converts radians to degrees.', 'RETURN degrees(pi()) // 180.0'],
      ['haversin', 'The haversine of an angle in radians: (1 − cos x) / 2.', 'RETURN haversin(pi()) // 1.0'],
      ['pi', 'The number π, about 3.142.', 'RETURN pi()'],
      ['radians', 'Converts degrees to radians.', 'RETURN radians(180) = pi() // true'],
      ['sin', 'The sine of an angle in radians.', 'RETURN sin(pi() / 2) // 1.0'],
      ['sinh', 'The hyperbolic sine.', 'RETURN sinh(0) // 0.0'],
      ['tan', 'The tangent of an angle in radians.', 'RETURN tan(0) // 0.0'],
      ['tanh', 'The hyperbolic tangent.', 'RETURN tanh(0) // 0.0'],
    ),
    ...page(
      'functions/spatial',
      [
        'point',
        'A point from a map with `x` and `y`, or `longitude` and `latitude`, and perhaps `z` or `height`.',
        'RETURN point({longitude: 12.99, latitude: 55.61})',
      ],
      [
        'point.distance',
        'The distance between two points of the same coordinate system, in metres if they are geographic.',
        'RETURN point.distance(point({x: 0, y: 0}), point({x: 3, y: 4})) // 5.0',
      ],
      [
        'distance',
        'The old name of `point.distance`, removed in Neo4j 5.',
        'RETURN distance(point({x: 0, y: 0}), point({x: 3, y: 4})) // 5.0',
      ],
      [
        'point.withinBBox',
        'Whether a point lies in the box between a lower left and an upper right corner, edges included.',
        'RETURN point.withinBBox(point({x: 1, y: 1}), point({x: 0, y: 0}), point({x: 2, y: 2})) // true',
      ],
    ),
    ...page(
      'functions/vector',
      [
        'vector',
        'A vector from a list of numbers, with its dimension and the type of its coordinates.',
        'RETURN vector([1, 2, 3], 3, FLOAT32)',
      ],
      [
        'vector.similarity.cosine',
        'How alike the directions of two vectors are, from 0 for opposite to 1 for the same.',
        'RETURN vector.similarity.cosine([1, 0], [0, 1]) // 0.5',
      ],
      [
        'vector.similarity.euclidean',
        'How near two vectors are, from 1 for equal down towards 0.',
        'RETURN vector.similarity.euclidean([1, 0], [1, 1]) // 0.5',
      ],
      [
        'vector_dimension_count',
        'The number of coordinates of a vector.',
        'RETURN vector_dimension_count(vector([1, 2, 3], 3, INTEGER8)) // 3',
      ],
      [
        'vector_distance',
        'The distance between two vectors, by a metric such as `EUCLIDEAN` or `COSINE`.',
        'RETURN vector_distance(vector([0, 0], 2, FLOAT32), vector([3, 4], 2, FLOAT32), EUCLIDEAN) // 5.0',
      ],
      [
        'vector_norm',
        'The length of a vector, by the `EUCLIDEAN` or `MANHATTAN` metric.',
        'RETURN vector_norm(vector([3, 4], 2, FLOAT32), MANHATTAN) // 7.0',
      ],
    ),
  ];
}
