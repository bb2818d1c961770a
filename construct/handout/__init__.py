"""Pages for people: pictures and answers go through Jinja templates to HTML, and through WeasyPrint to PDF."""
