// Runs before the page is painted, so that the plain list of steps never flashes past.
// The other scripts are classic ones that share one scope: modules do not load from a folder.
document.documentElement.classList.add("js");
