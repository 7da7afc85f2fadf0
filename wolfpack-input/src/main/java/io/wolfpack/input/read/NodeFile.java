package io.wolfpack.input.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a TNTP file of nodes, or a table, says of each node.
 *
 * @param places each node's x and y
 * @param zones the nodes of each zone, if there is a column {@code zone_id}
 */
public record NodeFile(Map<String, double[]> places, Map<String, List<String>> zones) {
    public static final NodeFile NONE = new NodeFile(Map.of(), Map.of());

    public static NodeFile read(Input input, ReadOptions options) {
        NodeFile nodes = new NodeFile(new HashMap<>(), new HashMap<>());
        if (TntpText.matches(input)) {
            nodes.readTntp(input);
        } else {
            nodes.readTable(input, options);
        }
        return nodes;
    }

    private void readTntp(Input input) {
        try (TntpText text = new TntpText(input)) {
            for (List<String> row = text.row(); !row.isEmpty(); row = text.row()) {
                if (places.isEmpty() && row.stream().noneMatch(Numbers::isNumber)) {
                    continue;
                }
                if (row.size() < 3) {
                    throw text.error("expected 'NODE X Y' but found " + InputException.quote(String.join(" ", row)));
                }
                double[] place = {text.number("x", row.get(1)), text.number("y", row.get(2))};
                places.put(Long.toString(text.node("a node", row.get(0))), place);
            }
        }
    }

    private void readTable(Input input, ReadOptions options) {
        try (Table table = Table.open(input, options)) {
            NamedColumns columns = new NamedColumns(table, "node,x,y");
            int node = columns.required("node,node id,id,name,n", 0);
            int x = columns.required("x,x coord,lon,lng,long,longitude,easting", 1);
            int y = columns.required("y,y coord,lat,latitude,northing", 2);
            int zone = columns.find("zone id");
            while (table.next()) {
                String name = NamedColumns.node(table, node);
                if (!table.isEmpty(x) || !table.isEmpty(y)) {
                    places.put(name, new double[] {table.number(x), table.number(y)});
                }
                if (zone >= 0 && !table.isEmpty(zone)) {
                    zones.computeIfAbsent(NamedColumns.node(table, zone), absent -> new ArrayList<>())
                            .add(name);
                }
            }
        }
    }
}
