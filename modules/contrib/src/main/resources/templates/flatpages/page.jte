@import dev.reinhardt.contrib.FlatPage
@import dev.reinhardt.i18n.Localization
@import dev.reinhardt.templates.Sanitizer
@param FlatPage page
<!doctype html>
<html lang="${Localization.current().language().toLanguageTag()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${page.title()}</title>
</head>
<body>
<main>
  <h1>${page.title()}</h1>
  ${Sanitizer.clean(page.content())}
</main>
</body>
</html>
