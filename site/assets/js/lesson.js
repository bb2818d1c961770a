// Brings a lesson's mechanism to life. It waits to be started, since the reader may be elsewhere on the page.
"use strict";

new Machine(document.querySelector(".machine"), JSON.parse(document.getElementById("scene").textContent)).set(45);
