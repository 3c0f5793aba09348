package eddyline.mesh.triangle;

import eddyline.concurrent.Preemption;

/** Moves the free vertices of a triangulation to make its triangles more nearly equilateral. */
final class Smoothing {
    private static final int SWEEPS = 4;
    /** The sine of an angle that is good enough to leave alone. */
    private static final double GOOD = Math.sin(Math.toRadians(40));

    private static final int SEARCH_STEPS = 16;
    private static final int SEARCH_DIRECTIONS = 8;

    /** The search's first step, as a share of an edge at the vertex. It halves whenever no direction helps. */
    private static final double FIRST_STRIDE = 0.1;

    private final DelaunayTriangulation mesh;

    Smoothing(DelaunayTriangulation mesh) {
        this.mesh = mesh;
    }

    void run() {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int vertex = mesh.fixedVertices; vertex < mesh.vertices; vertex++) {
                Preemption.point(vertex);
                double quality = centre(vertex);
                if (sweep >= SWEEPS / 2 && quality < GOOD) {
                    search(vertex, quality);
                }
            }
            mesh.restoreDelaunay();
        }
    }

    /** Laplacian smoothing of one vertex, unless it would spoil a triangle. Returns the worst quality round it. */
    private double centre(int vertex) {
        double sumX = 0;
        double sumY = 0;
        int neighbours = 0;
        int half = mesh.leaving(vertex);
        do {
            sumX += mesh.x[mesh.to(half)];
            sumY += mesh.y[mesh.to(half)];
            neighbours++;
            half = mesh.turn(half);
        } while (half != mesh.leaving(vertex));
        double floor = Math.min(GOOD, worstAround(vertex));
        return tryMove(vertex, sumX / neighbours, sumY / neighbours, floor);
    }

    /** A compass search for the place where the smallest angle round a vertex is largest. */
    private void search(int vertex, double quality) {
        double best = quality;
        double stride = FIRST_STRIDE * Math.sqrt(mesh.lengthSquared(mesh.leaving(vertex)));
        for (int step = 0; step < SEARCH_STEPS && best < GOOD; step++) {
            double before = best;
            for (int k = 0; k < SEARCH_DIRECTIONS; k++) {
                double angle = 2 * Math.PI * k / SEARCH_DIRECTIONS;
                double px = mesh.x[vertex] + stride * StrictMath.cos(angle);
                double py = mesh.y[vertex] + stride * StrictMath.sin(angle);
                best = tryMove(vertex, px, py, best);
            }
            stride *= best > before ? 1 : 0.5;
        }
    }

    /** Keeps a move if the worst triangle's quality is then above {@code floor}. Returns the higher of the two. */
    private double tryMove(int vertex, double px, double py, double floor) {
        double oldX = mesh.x[vertex];
        double oldY = mesh.y[vertex];
        mesh.x[vertex] = px;
        mesh.y[vertex] = py;
        double quality = worstAround(vertex);
        if (quality > floor) {
            return quality;
        }
        mesh.x[vertex] = oldX;
        mesh.y[vertex] = oldY;
        return floor;
    }

    private double worstAround(int vertex) {
        double worst = 1;
        int half = mesh.leaving(vertex);
        do {
            worst = Math.min(worst, mesh.quality(half / 3));
            half = mesh.turn(half);
        } while (half != mesh.leaving(vertex));
        return worst;
    }
}
