// A world's patterns choose among the maps in its folder, which a page cannot list. So the list is read as a file of that
// folder. Node and `holm dev` make the file up when it is asked for, and `holm build` copies it into the site like any other.

/** The name of the file, which holds a JSON array of the names of the maps beside it. */
export const MAP_LIST_FILE = "holm-maps.json";
