@import dev.reinhardt.middleware.files.StaticFiles
@param dev.reinhardt.pages.server.Pages.Rendered page
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${page.title()}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${StaticFiles.url("site.css")}">
</head>
<body>
<main>${page.html()}</main>
</body>
</html>
