import { bisectLeft, bisectRight } from 'd3-array';
import { evenGrid, interpolate } from '../../numerics/vectors';

/** One way for readings to run. It is linear in all that is left to fit: a constant, and a multiple of each term. */
export interface Shape {
  form: 'line' | 'curve' | 'levels-off' | 'slow-start' | 'broken' | 'jump' | 'smooth';
  /** What it must gain over a line, in twice the log-likelihood. */
  penalty: number;
  /** The times at which its straight stretches begin or end. */
  corners: number[];
  terms: ((time: number) => number)[];
}

/** Each lets its shape pass for a clean line in under one test in a hundred. */
export const PENALTY = { curve: 7, turn: 11, break: 12, jump: 20, shift: 10, knot: 4 };

/** In e-foldings over the test. The negative ones speed up. */
const BENDS = [-5, -4, -3.2, -2.5, -1.8, -1.2, -0.7, -0.3, 0.3, 0.7, 1.1, 1.5, 2, 2.6, 3.3, 4.2, 5.5, 7, 9, 12];
/** How gradually a line turns level, as a share of the test. */
const TURNS = [0.01, 0.05];
const MOST_PLACES = 16;
const MOST_PAIRED = 9;

/** The times of the samples and those midway, from the second sample to the last but one, thinned to at most so many. */
function placesIn(axis: Float64Array, most: number): number[] {
  const count = Math.min(2 * axis.length - 5, most);
  const positions = [...axis.keys()];
  const chosen = count > 1 ? evenGrid(1, axis.length - 2, count) : count === 1 ? [1] : [];
  return chosen.map((position) => interpolate(positions, axis, Math.round(2 * position) / 2));
}

function softPlus(value: number): number {
  return value > 30 ? value : Math.log1p(Math.exp(value));
}

/** Terms are scaled by the test's start and length, which keeps their sizes alike. */
export class Shapes {
  private readonly start: number;
  private readonly length: number;

  constructor(private readonly axis: Float64Array) {
    this.start = axis[0];
    this.length = axis[axis.length - 1] - axis[0];
  }

  private readonly elapsed = (time: number): number => (time - this.start) / this.length;

  line(): Shape {
    return { form: 'line', penalty: 0, corners: [], terms: [this.elapsed] };
  }

  curves(penalty = PENALTY.curve, steepestRise = -Infinity): Shape[] {
    return BENDS.filter((bend) => bend > steepestRise).map((bend) => ({
      form: 'curve',
      penalty,
      corners: [],
      terms: [(time) => Math.exp(-bend * this.elapsed(time))],
    }));
  }

  /** A line that ends level, and one that begins so. */
  turns(): Shape[] {
    return placesIn(this.axis, MOST_PLACES).flatMap((place) =>
      TURNS.flatMap((share) => {
        const width = share * this.length;
        return ([-1, 1] as const).map((side): Shape => ({
          form: side < 0 ? 'levels-off' : 'slow-start',
          penalty: PENALTY.turn,
          corners: [place + (share > TURNS[0] ? side * width : 0)],
          terms: [(time) => softPlus((side * (time - place)) / width)],
        }));
      }),
    );
  }

  broken(corners: number[]): Shape {
    const hinges = corners.map((corner) => (time: number) => Math.max(time - corner, 0) / this.length);
    return { form: 'broken', penalty: PENALTY.break * corners.length, corners, terms: [this.elapsed, ...hinges] };
  }

  /** Every phase has at least two samples. */
  hasRoomFor(corners: readonly number[]): boolean {
    const edges = [-Infinity, ...corners, Infinity];
    return edges.slice(1).every((end, i) => bisectRight(this.axis, end) - bisectLeft(this.axis, edges[i]) >= 2);
  }

  /** With one break and with two, where a reading is left to spare. */
  breaks(): Shape[] {
    const count = this.axis.length;
    const [single, paired] = [
      placesIn(this.axis, count > 4 ? 2 * MOST_PLACES : 0),
      placesIn(this.axis, count > 6 ? MOST_PAIRED : 0),
    ];
    const pairs = paired.flatMap((first, i) => paired.slice(i + 1).map((second) => [first, second]));
    return [...single.map((place) => [place]), ...pairs.filter((own) => this.hasRoomFor(own))].map((own) =>
      this.broken(own),
    );
  }

  /** The same breaks, with one of them moved a little. */
  nudged({ corners }: Shape): Shape[] {
    const places = placesIn(this.axis, Infinity);
    const reach = Math.ceil(places.length / MOST_PAIRED);
    return corners.flatMap((corner, i) => {
      const at = places.indexOf(corner);
      const moved = places.slice(Math.max(at - reach, 0), at + reach + 1).map((place) => corners.with(i, place));
      return moved.filter((own) => this.hasRoomFor(own)).map((own) => this.broken(own));
    });
  }

  /** A line of its own on each side of the gap after a sample. */
  jump(after: number): Shape {
    const place = (this.axis[after] + this.axis[after + 1]) / 2;
    const { terms } = this.broken([place]);
    return { form: 'jump', penalty: PENALTY.jump, corners: [place], terms: [...terms, (time) => Number(time > place)] };
  }

  /** Two parallel lines, each with at least two samples. */
  shifts(): Shape[] {
    return Array.from(this.axis.subarray(1, -2), (last) => ({
      form: 'jump',
      penalty: PENALTY.shift + Math.log(Math.max(this.axis.length / 7, 1)),
      corners: [last],
      terms: [this.elapsed, (time) => Number(time > last)],
    }));
  }

  /** Natural cubic splines, for a course that no simpler shape follows. Each has two readings for every unknown, and more. */
  splines(): Shape[] {
    const positions = [...this.axis.keys()];
    return [4, 5, 7, 10]
      .filter((count) => this.axis.length >= 2 * count + 1)
      .map((count) => {
        const knots = evenGrid(0, positions.length - 1, count).map((at) =>
          this.elapsed(interpolate(positions, this.axis, at)),
        );
        const cubed = (knot: number, at: number): number => Math.max(at - knot, 0) ** 3 / (1 - knot);
        const bends = knots
          .slice(0, -2)
          .map(
            (knot) => (time: number) => cubed(knot, this.elapsed(time)) - cubed(knots[count - 2], this.elapsed(time)),
          );
        return {
          form: 'smooth',
          penalty: PENALTY.break + PENALTY.knot * (count - 3),
          corners: [],
          terms: [this.elapsed, ...bends],
        };
      });
  }
}
