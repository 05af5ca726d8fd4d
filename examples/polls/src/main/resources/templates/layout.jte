@import dev.reinhardt.middleware.files.StaticFiles
@import example.polls.Urls
@param String title
@param gg.jte.Content content
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title}</title>
  <link rel="icon" href="${StaticFiles.url("polls/icon.svg")}">
  <link rel="stylesheet" href="${StaticFiles.url("polls/site.css")}">
</head>
<body>
<header><a href="${Urls.pollsIndex()}"><img src="${StaticFiles.url("polls/icon.svg")}" alt="" width="24" height="24">Polls</a></header>
<main>
  ${content}
</main>
</body>
</html>
