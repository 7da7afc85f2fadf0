package io.wolfpack.bench.speed;

import io.wolfpack.bench.measure.Processes;
import io.wolfpack.problem.Roads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One run of cppRouting's Algorithm B on one thread. It needs {@code Rscript} with that package, on the path or named by
 * {@code RSCRIPT}.
 *
 * @param seconds inside {@code assign_traffic}, without reading or building the graph
 */
record CppRouting(double seconds, List<Double> flows) {
    /** It returns the links in an order of its own, so each is found again by all that describes it. */
    private static final String SCRIPT = """
            arguments <- commandArgs(TRUE)
            links <- read.csv(arguments[1], colClasses = c("character", "character", rep("numeric", 4)))
            trips <- read.csv(arguments[2], colClasses = c("character", "character", "numeric"))
            RcppParallel::setThreadOptions(numThreads = 1)
            graph <- cppRouting::makegraph(links[1:3], capacity = links$capacity, alpha = links$alpha, beta = links$beta)
            seconds <- system.time(found <- cppRouting::assign_traffic(
              graph, trips$from, trips$to, trips$trips, algorithm = "dial", max_gap = as.numeric(arguments[3]),
              aon_method = arguments[4], dial_params = list(inneriter = as.integer(arguments[5])), verbose = FALSE)$data)
            key <- function(table) make.unique(do.call(paste, table[names(links)]))
            writeLines(sprintf("%.17g", c(seconds[["elapsed"]], found$flow[match(key(links), key(found))])))
            """;

    /** Takes its way of finding shortest paths, and its passes over the bushes in each iteration. */
    static CppRouting solve(City city, double gap, String paths, int passes) throws IOException {
        List<String> links = new ArrayList<>(List.of("from,to,ftt,capacity,alpha,beta"));
        for (Roads.Link link : city.roads.links()) {
            // It has no fixed cost, and refuses a B of 0 and a power below 1.
            double time = link.freeFlowTime() + link.fixedCost();
            double delay = link.freeFlowTime() * link.b();
            links.add(link.from() + "," + arrival(city, Integer.parseInt(link.to())) + "," + time + ","
                    + link.capacity() + "," + (delay == 0 ? "1e-100,1" : delay / time + "," + link.power()));
        }
        List<String> trips = new ArrayList<>(List.of("from,to,trips"));
        city.trips.forEach((origin, row) -> row.forEach(
                (destination, count) -> trips.add(origin + "," + arrival(city, destination) + "," + count)));
        List<Path> files = List.of(written(SCRIPT.lines().toList()), written(links), written(trips));
        try {
            List<String> command = new ArrayList<>(List.of(System.getenv().getOrDefault("RSCRIPT", "Rscript")));
            files.forEach(file -> command.add(file.toString()));
            command.addAll(List.of(Double.toString(gap), paths, Integer.toString(passes)));
            List<Double> numbers =
                    Processes.output(command).lines().map(Double::valueOf).toList();
            return new CppRouting(numbers.get(0), numbers.subList(1, numbers.size()));
        } finally {
            for (Path file : files) {
                Files.delete(file);
            }
        }
    }

    /** It lets paths cross any node, so a zone gets a twin at which they end. */
    private static String arrival(City city, int node) {
        return node < city.firstThroughNode ? "end" + node : Integer.toString(node);
    }

    private static Path written(List<String> lines) throws IOException {
        return Files.write(Files.createTempFile("wolfpack", ".txt"), lines);
    }
}
