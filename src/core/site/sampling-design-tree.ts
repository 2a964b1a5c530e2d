import { KdTree } from "../search/kd-tree";
import { NearestPoints } from "../search/nearest";
import type { DesignNodes } from "./sampling-design-nodes";

/** Some nodes, each with the weight of the ground that it stands for. */
export interface Quadrature {
  nodes: Int32Array;
  weights: Float64Array;
}

/** The nodes in nested groups, so that distant ground can be summed coarsely. Distances here are counted in cells. */
export class NodeTree {
  private readonly tree: KdTree;
  private readonly nearest: NearestPoints;
  /** For each group: its total weight, its middlemost node, and the square of its longest side. */
  private readonly weights: Float64Array;
  private readonly middles: Int32Array;
  private readonly squaredSides: Float64Array;
  private readonly found: Quadrature;

  constructor(private readonly nodes: Pick<DesignNodes, "cells" | "weights">) {
    const { leaves, boxes } = (this.tree = new KdTree(nodes.cells, 2));
    this.nearest = new NearestPoints(nodes.cells);
    this.weights = new Float64Array(2 * leaves);
    this.middles = new Int32Array(2 * leaves);
    this.squaredSides = new Float64Array(2 * leaves);
    this.found = { nodes: new Int32Array(nodes.weights.length), weights: new Float64Array(nodes.weights.length) };
    for (let group = 1; group < 2 * leaves; group++) {
      const members = this.membersOf(group);
      const offCentre = this.distanceFromCentre(members);
      let least = Infinity;
      for (const node of members) {
        this.weights[group] += nodes.weights[node];
        if (offCentre(node) < least) [this.middles[group], least] = [node, offCentre(node)];
      }
      const at = 6 * group;
      const side = Math.max(boxes[at + 3] - boxes[at], boxes[at + 4] - boxes[at + 1], boxes[at + 5] - boxes[at + 2]);
      this.squaredSides[group] = (side + 1) ** 2;
    }
  }

  /** All the nodes, in compact blocks of at most about `size`. Each block lists its nodes from the middle outwards. */
  blocks(size: number): Int32Array[] {
    const count = Math.min(this.tree.leaves, 2 ** Math.max(0, Math.ceil(Math.log2(this.nodes.weights.length / size))));
    return Array.from({ length: count }, (_, k) => {
      const members = this.membersOf(count + k);
      const offCentre = this.distanceFromCentre(members);
      return members.slice().sort((a, b) => offCentre(a) - offCentre(b));
    });
  }

  /** A node and those nearest it. */
  around(node: number, count: number): Int32Array {
    const found = new Int32Array(Math.min(count + 1, this.nodes.weights.length));
    this.nearest.target.set(this.nodes.cells.subarray(3 * node, 3 * node + 3));
    return found.subarray(0, this.nearest.find(found.length, Infinity, found, 0));
  }

  /**
   * All the ground, as seen from one node: a group counts as its middlemost node if its side is under `coarseness` times
   * its distance. The result is overwritten by the next call.
   */
  seenFrom(node: number, coarseness: number, counts: (other: number) => boolean): Quadrature {
    const { found, nodes, tree } = this;
    const { cells } = nodes;
    const [x, y, z] = [cells[3 * node], cells[3 * node + 1], cells[3 * node + 2]];
    let length = 0;
    const add = (other: number, weight: number): void => {
      if (!counts(other)) return;
      found.nodes[length] = other;
      found.weights[length++] = weight;
    };
    const visit = (group: number): void => {
      const at = 3 * this.middles[group];
      const squared = (cells[at] - x) ** 2 + (cells[at + 1] - y) ** 2 + (cells[at + 2] - z) ** 2;
      if (this.squaredSides[group] < coarseness * coarseness * squared) return add(at / 3, this.weights[group]);
      if (group < tree.leaves) {
        visit(2 * group);
        return visit(2 * group + 1);
      }
      const leaf = group - tree.leaves;
      for (let i = tree.starts[leaf]; i < tree.starts[leaf + 1]; i++) add(tree.ids[i], nodes.weights[tree.ids[i]]);
    };
    visit(1);
    return { nodes: found.nodes.subarray(0, length), weights: found.weights.subarray(0, length) };
  }

  private membersOf(group: number): Int32Array {
    const { leaves, starts, ids } = this.tree;
    const levelsBelow = Math.clz32(group) - Math.clz32(leaves);
    return ids.subarray(starts[(group << levelsBelow) - leaves], starts[((group + 1) << levelsBelow) - leaves]);
  }

  /** A node's squared distance from the centre of some nodes. */
  private distanceFromCentre(members: Int32Array): (node: number) => number {
    const { cells } = this.nodes;
    let [x, y, z] = [0, 0, 0];
    for (const node of members) {
      x += cells[3 * node] / members.length;
      y += cells[3 * node + 1] / members.length;
      z += cells[3 * node + 2] / members.length;
    }
    return (node) => (cells[3 * node] - x) ** 2 + (cells[3 * node + 1] - y) ** 2 + (cells[3 * node + 2] - z) ** 2;
  }
}
