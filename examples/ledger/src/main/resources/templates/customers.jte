@import java.net.URLEncoder
@import java.nio.charset.StandardCharsets
@import example.ledger.Urls
@param dev.reinhardt.db.query.ResultPage<example.ledger.billing.Customer> page
@param String search
@template.layout(title = "Customers", content = @`
  <form class="tools" role="search">
    <input type="search" name="q" value="${search}" aria-label="Name">
    <button class="quiet">Search</button>
    <a class="button" href="${Urls.customerCreate()}">New customer</a>
  </form>
  <div class="card">
    <table>
      <thead><tr><th>Name</th><th>Email</th><th>City</th></tr></thead>
      <tbody>
        @for(var customer : page.rows())
          <tr><td><a href="${Urls.customer(customer.id())}">${customer.name()}</a></td><td>${customer.email()}</td><td>${customer.address().city()}</td></tr>
        @else
          <tr><td colspan="3">There are none.</td></tr>
        @endfor
      </tbody>
    </table>
  </div>
  @template.pager(page, "q=" + URLEncoder.encode(search, StandardCharsets.UTF_8) + "&")
`)
