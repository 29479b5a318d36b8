document.querySelector("nav").classList.add("banner");
