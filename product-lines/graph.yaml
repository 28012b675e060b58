# yaml-language-server: $schema=../src/line/line.schema.json
name: graph
description: Command-line tools that read a graph as a list of edges.

features:
  Graph:
    mandatory:
      Direction:
        abstract: true
        alternative: [Directed, Undirected]
      Weights:
        abstract: true
        alternative:
          Weighted: { description: Each edge has a whole number as its length. }
          Unweighted: { description: Each edge has length 1. }
      Search:
        abstract: true
        alternative: [DepthFirst, BreadthFirst]
    optional:
      Degrees: { description: Counts the edges at each vertex. }
      Components: { description: 'Finds the connected components, or the strong ones of a directed graph.' }
      Cycles: { description: Finds a cycle. }
      TopologicalOrder: { description: Orders the vertices so that all edges point forward. }
      ShortestPaths: { description: Finds the distances from one vertex. }
      SpanningTree: { description: Finds a minimum spanning forest. }

constraints:
  - TopologicalOrder requires Directed and Cycles
  - SpanningTree requires Undirected and Weighted
  - ShortestPaths and Unweighted requires BreadthFirst

sources:
  - ../features/graph/core
  - ../features/graph/parts
  - { path: ../features/graph/parts/priority-queue.mlpr, when: SpanningTree or ShortestPaths and Weighted }
  - { path: ../features/graph/weights.mlpr, when: Weighted }
  - { path: ../features/graph/algorithms/degrees.mlpr, when: Degrees }
  - { path: ../features/graph/algorithms/walk.mlpr, when: &walks Cycles or Components and Directed }
  - { path: ../features/graph/algorithms/components.mlpr, when: Components }
  - { path: ../features/graph/algorithms/cycles.mlpr, when: Cycles }
  - { path: ../features/graph/algorithms/topological-order.mlpr, when: TopologicalOrder }
  - { path: ../features/graph/algorithms/shortest-paths.mlpr, when: ShortestPaths }
  - { path: ../features/graph/algorithms/spanning-tree.mlpr, when: SpanningTree }

components:
  Vertex:
    - { use: CoreVertex }
    - { when: Degrees and Directed, wrap: WithInDegree }
    - { when: Components, wrap: WithComponent }
    - { when: *walks, wrap: WithProgress }
  Edge:
    - { use: CoreEdge }
    - { when: Weighted, wrap: WithWeight }
  Search:
    - { when: DepthFirst, use: Traversal (Stack) }
    - { when: BreadthFirst, use: Traversal (Queue) }

templates:
  - { from: ../templates/graph/main.mlpr.hbs, to: main.mlpr }

products:
  Scheduler: [Directed, Unweighted, DepthFirst, Components, TopologicalOrder]
  RoadPlanner: [Undirected, Weighted, BreadthFirst, ShortestPaths, SpanningTree]
  SocialNetwork: [Undirected, Unweighted, BreadthFirst, Degrees, Components, ShortestPaths]

# Both are a diamond from a to d, and an edge apart from it.
x-graphs:
  - &plain |
    a b
    a c
    b d
    c d
    x y
  - &weighted |
    a b 1
    a c 5
    b d 1
    c d 2
    x y 7

tests:
  - { name: counts, when: Unweighted, args: [info], stdin: *plain, stdout: "vertices 6\nedges 5\n" }
  - { name: counts weighted edges, when: Weighted, args: [info], stdin: *weighted, stdout: "vertices 6\nedges 5\n" }
  - { name: reads comments and lone vertices, args: [info], stdin: "# none\n\na\n", stdout: "vertices 1\nedges 0\n" }
  - { name: wants a command, exit: 2 }
  - { name: wants a known vertex, args: [search, z], stdout: "error: there is no vertex z\n", exit: 1 }
  - name: wants a weight
    when: Weighted
    args: [info]
    stdin: *plain
    stdout: "error: line 1: the edge has no weight\n"
    exit: 1

  - { name: goes deep, when: Unweighted and DepthFirst, args: [search, a], stdin: *plain, stdout: &deep "a\nb\nd\nc\n" }
  - {
      name: goes wide,
      when: Unweighted and BreadthFirst,
      args: [search, a],
      stdin: *plain,
      stdout: &wide "a\nb\nc\nd\n",
    }
  - { name: goes deep with weights, when: Weighted and DepthFirst, args: [search, a], stdin: *weighted, stdout: *deep }
  - {
      name: goes wide with weights,
      when: Weighted and BreadthFirst,
      args: [search, a],
      stdin: *weighted,
      stdout: *wide,
    }

  - name: counts degrees
    when: Degrees and Undirected and Unweighted
    args: [degrees]
    stdin: *plain
    stdout: "a 2\nb 2\nc 2\nd 2\nx 1\ny 1\n"
  - name: counts degrees with weights
    when: Degrees and Undirected and Weighted
    args: [degrees]
    stdin: *weighted
    stdout: "a 2\nb 2\nc 2\nd 2\nx 1\ny 1\n"

  - name: counts edges in and out
    when: Degrees and Directed and Unweighted
    args: [degrees]
    stdin: "a b\na b\n"
    stdout: "a in 0 out 2\nb in 2 out 0\n"
  - name: counts edges in and out with weights
    when: Degrees and Directed and Weighted
    args: [degrees]
    stdin: "a b 1\na b 1\n"
    stdout: "a in 0 out 2\nb in 2 out 0\n"

  - name: finds components
    when: Components and Undirected and Unweighted
    args: [components]
    stdin: *plain
    stdout: "a b c d\nx y\n"
  - name: finds components with weights
    when: Components and Undirected and Weighted
    args: [components]
    stdin: *weighted
    stdout: "a b c d\nx y\n"

  - name: finds strong components
    when: Components and Directed and Unweighted
    args: [components]
    stdin: "a b\nb c\nc b\n"
    stdout: "a\nb c\n"
  - name: finds strong components with weights
    when: Components and Directed and Weighted
    args: [components]
    stdin: "a b 1\nb c 1\nc b 1\n"
    stdout: "a\nb c\n"

  - name: finds a cycle
    when: Cycles and Undirected and Unweighted
    args: [cycle]
    stdin: *plain
    stdout: "a b d c a\n"
  - name: finds a cycle with weights
    when: Cycles and Undirected and Weighted
    args: [cycle]
    stdin: *weighted
    stdout: "a b d c a\n"

  - name: takes no diamond for a cycle
    when: Cycles and Directed and Unweighted
    args: [cycle]
    stdin: *plain
    stdout: "no cycle\n"
  - name: takes no diamond for a cycle with weights
    when: Cycles and Directed and Weighted
    args: [cycle]
    stdin: *weighted
    stdout: "no cycle\n"

  - name: orders
    when: TopologicalOrder and Unweighted
    args: [order]
    stdin: *plain
    stdout: "x\ny\na\nc\nb\nd\n"
  - name: orders with weights
    when: TopologicalOrder and Weighted
    args: [order]
    stdin: *weighted
    stdout: "x\ny\na\nc\nb\nd\n"

  - name: cannot order a cycle
    when: TopologicalOrder and Unweighted
    args: [order]
    stdin: "a b\nb a\n"
    stdout: "error: there is a cycle: a b a\n"
    exit: 1
  - name: cannot order a cycle with weights
    when: TopologicalOrder and Weighted
    args: [order]
    stdin: "a b 1\nb a 1\n"
    stdout: "error: there is a cycle: a b a\n"
    exit: 1

  - name: finds the fewest edges
    when: ShortestPaths and Unweighted
    args: [paths, a]
    stdin: *plain
    stdout: "a 0\nb 1 via a\nc 1 via a\nd 2 via b\n"

  - name: takes a cheaper detour
    when: ShortestPaths and Undirected and Weighted
    args: [paths, a]
    stdin: *weighted
    stdout: "a 0\nb 1 via a\nd 2 via b\nc 4 via d\n"

  - name: keeps to the direction
    when: ShortestPaths and Directed and Weighted
    args: [paths, a]
    stdin: *weighted
    stdout: "a 0\nb 1 via a\nd 2 via b\nc 5 via a\n"

  - name: spans each component
    when: SpanningTree and Weighted
    args: [tree]
    stdin: *weighted
    stdout: "a b 1\nb d 1\nd c 2\nx y 7\ntotal 11\n"
