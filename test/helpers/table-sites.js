// Made-up sites in the tables and fonts of 2010. Each has four pages, and the last lacks a value.

const when = (value, html) => (value ? html : '');
const rows = (pairs, write) => pairs.map(([label, value]) => (value ? write(label, value) : '')).join('');
const records = (names, ...pages) =>
  pages.map((values) => Object.fromEntries(names.map((name, at) => [name, values[at]])));

const CARS = records(
  ['model', 'price', 'engine', 'fuel_economy'],
  ['2010 Alder Roadster', '$21,450', '2.4L I4', '22 City / 31 Hwy'],
  ['2011 Birch Van LX', '$33,900', '3.5L V6', '17 City / 24 Hwy'],
  ['2010 Cedar 300', '$118,000', '6.2L V8 Turbo', '12 City / 19 Hwy'],
  ['2011 Elm Volt', '$9,990', null, '95 City / 90 Hwy'],
);
const BOOKS = records(
  ['title', 'author', 'isbn_13', 'publisher', 'publication_date'],
  ['The Salt Road', 'Ann Reed', '9780000000019', 'Heron Press', 'March 2004'],
  ['Winter Bees', 'Tom Vale', '9780000000026', 'Oak & Ash', 'June 1999'],
  ['Owls: A Life (Birds, Vol. 2)', 'J. K. de Wit', '9780000000033', 'Moor, Lane Inc.', 'May 2010'],
  ['Stand by Me - Stories', 'Ida Lund', '9780000000040', null, 'July 2008'],
);
const CAMERAS = records(
  ['model', 'price', 'manufacturer'],
  ['Lumo Z10 Digital Camera', '$129.99', 'Lumo'],
  ['Optix A5 12MP Camera', '$89.00', 'Optix'],
  ['Clear View 7 - Black, 10x', '$1,249.95', 'Clear View'],
  ['Pico Mini', null, 'Pico'],
);
const JOBS = records(
  ['title', 'company', 'location', 'date_posted'],
  ['Java Developer', 'Acorn Systems', 'Austin, TX', '11-02-2010'],
  ['Night Nurse', 'Vale Health', 'Reno, NV', '10-28-2010'],
  ['Analyst - Risk (Senior)', 'Reed, Lund & Co.', 'Salt Lake City, UT', '12-01-2010'],
  ['Cook', null, 'Troy, NY', '09-15-2010'],
);
const FILMS = records(
  ['title', 'director', 'genre', 'mpaa_rating'],
  ['Cold Harbour', 'Ann Reed', 'Drama', 'R'],
  ['Two Hats', 'Tom Vale', 'Comedy', 'PG'],
  ['Orbit 2: The Return (Redux)', 'Ida van Lund', 'Science Fiction', 'PG-13'],
  ['Moss', null, 'Horror', 'R'],
);
const PLAYERS = records(
  ['name', 'team', 'height', 'weight'],
  ['Sam Hill', 'Dover Owls', '6-7', '220'],
  ['Leo Park', 'Avon Foxes', '6-11', '255'],
  ["J.R. O'Day Jr.", 'New Haven Red Kites', '7-0', '198'],
  ['Max Roe', 'Dover Owls', null, '240'],
);
const DINERS = records(
  ['name', 'address', 'phone', 'cuisine'],
  ['Blue Door', '12 Mill St', '(555) 010-2231', 'French'],
  ['Casa Sol', '840 Bay Ave', '(555) 010-9087', 'Mexican'],
  ["Ed's Bar & Grill", 'Pier 9, Suite 4', '(555) 010-4410', 'Middle Eastern'],
  ['Noodle Hut', '7 Elm Rd', null, 'Thai'],
);
const COLLEGES = records(
  ['name', 'phone', 'website', 'type'],
  ['Alder College', '555-010-1000', 'www.alder.example', 'Private'],
  ['Birch State University', '555-010-2000', 'www.bsu.example', 'Public'],
  ['Cedar Institute - North', '555-010-3000', 'cedar.example/north', 'Private, for-profit'],
  ['Elm Academy', '555-010-4000', null, 'Public'],
);

const STYLES = [
  [
    'cars, with labels in cells',
    CARS,
    (car, at) =>
      `<font size=4><b>${car.model}</b></font><table>${rows(
        [
          ['Rebate', when(at === 2, '$500')],
          ['MSRP', car.price],
          ['Invoice', `$1${at},000`],
          ['Engine', car.engine],
          ['Gearbox', 'Manual'],
          ['MPG', car.fuel_economy],
        ],
        (label, value) =>
          `<tr><td bgcolor=#eeeeee><font size=2>${label}</font><td width=5><img src=dot.gif><td><font size=2>${value}</font>`,
      )}</table>`,
  ],
  [
    'cars, with labels above',
    CARS,
    (car, at) =>
      `<h1>${car.model} Overview</h1><table><tr>${rows(
        [
          ['Price', car.price],
          ['Engine', car.engine],
          ['Economy', car.fuel_economy],
          ['Seats', `${at + 2}`],
        ],
        (label, value) => `<td><b>${label}</b><br>${value}`,
      )}</table>`,
  ],
  [
    'books, in lines',
    BOOKS,
    (book, at) =>
      `<font size=+1><b>${book.title}</b></font><br>by <a href="/s?author=${at}">${book.author}</a><p><font size=2>${rows(
        [
          ['Series', when(at === 2, 'Birds')],
          ['Publisher', book.publisher],
          ['Published', book.publication_date],
          ['ISBN-10', `000000001${at}`],
          ['ISBN-13', book.isbn_13],
        ],
        (label, value) => `${label}: ${value}<br>`,
      )}</font>`,
  ],
  [
    'books, with a publisher and a date in one item',
    BOOKS,
    (book, at) =>
      `<h1>${book.title} <span>[Paperback]</span></h1><a href="/author/${at}">${book.author}</a> (Author)<ul>${when(book.publisher, `<li><b>Publisher:</b> ${book.publisher}`)}<li><b>Edition:</b> ${at + 1} (${book.publication_date})<li><b>ISBN-13:</b> ${book.isbn_13}</ul>`,
  ],
  [
    'cameras, with list prices',
    CAMERAS,
    (camera, at) =>
      `<table><tr><td class=t1>${camera.model}<tr><td>${when(at !== 1, `List Price: <s>$2${at}9.00</s><br>`)}${when(camera.price, `Our Price: <font color=red><b>${camera.price}</b></font><br>`)}Shipping: <b>$4.95</b><tr><td>More from <a href="/b/${at}">${camera.manufacturer}</a></table><table><tr><td>Case<td><font color=red><b>$9.99</b></font></table>`,
  ],
  [
    'cameras, with accessories priced alike',
    CAMERAS,
    (camera, at) =>
      `<h1>${camera.model}</h1><div id=buy>${when(camera.price, `<span class=price>${camera.price}</span>`)}</div><table><tr><td>Brand<td>${camera.manufacturer}<tr><td>Zoom<td>${at + 3}x</table><div id=extras><span class=price>$19.99</span><span class=price>$5.00</span></div>`,
  ],
  [
    'jobs, in a grid of pairs',
    JOBS,
    (job, at) =>
      `<h2>${job.title}</h2><table><tr><td><b>Location:</b><td>${job.location}<td><b>Posted:</b><td>${job.date_posted}<tr><td><b>Company:</b><td>${job.company ?? '&nbsp;'}<td><b>Pay:</b><td>${at + 4}0k</table><p>We seek a ${job.title} in ${job.location}.`,
  ],
  [
    'jobs, in one line',
    JOBS,
    (job) =>
      `<h1>${job.title}</h1><div>${when(job.company, `<a href="/company/x">${job.company}</a> - `)}<span>${job.location}</span></div><font color=gray>Posted on ${job.date_posted}</font>`,
  ],
  [
    'films, with links after labels',
    FILMS,
    (film, at) =>
      `<h1>${film.title} (200${at})</h1><p>${rows(
        [
          ['Starring', '<a href=/p/1>Bo Ek</a>, <a href=/p/2>Al Po</a>'],
          ['Directed by', when(film.director, `<a href=/p/${at + 5}>${film.director}</a>`)],
          ['Genre', `<a href=/g/${at}>${film.genre}</a>`],
          ['Rated', `${film.mpaa_rating}${when(at % 2 === 0, ' for some language')}`],
        ],
        (label, value) => `<b>${label}</b> ${value}<br>`,
      )}`,
  ],
  [
    'films, with labels in pictures',
    FILMS,
    (film) =>
      `<span class=hdr>${film.title}</span><table>${rows(
        [
          ['director', film.director],
          ['genre', film.genre],
          ['rating', film.mpaa_rating],
        ],
        (label, value) => `<tr><td><img src="/img/lbl_${label}.gif"><td><font face=Arial>${value}</font>`,
      )}</table>`,
  ],
  [
    'players, with labels in one text',
    PLAYERS,
    (player, at) =>
      `<b><font size=5>#${at + 11} ${player.name}</font></b> | <a href="/teams/${at}">${player.team}</a><br><font size=1>${rows(
        [
          ['Ht', player.height],
          ['Wt', `${player.weight} lbs.`],
          ['Born', `5-${at + 1}-1985`],
        ],
        (label, value) => `${label}: ${value}&nbsp;&nbsp;`,
      )}</font>`,
  ],
  [
    'players, under column heads',
    PLAYERS,
    (player, at) =>
      `<h1>${player.name}</h1><table><tr bgcolor=navy><td>Team<td>Height<td>Weight<td>Age<tr><td>${player.team}<td>${player.height ?? ''}<td>${player.weight}<td>2${at}</table><table><tr><td>Year<td>Team<tr><td>2009<td>${at === 2 ? 'Old Town Elks' : player.team}</table>`,
  ],
  [
    'restaurants, in bare lines',
    DINERS,
    (diner, at) =>
      `<h1>${diner.name}</h1><p>${diner.address}<br>Dover, DE 1990${at}<br>${when(diner.phone, `${diner.phone}<br>`)}<a href=/map>Map</a><p><i>Cuisine:</i> ${diner.cuisine}`,
  ],
  [
    'restaurants, with a fax and places nearby',
    DINERS,
    (diner, at) =>
      `<div class=nm>${diner.name}</div><div class=adr>${diner.address}</div>${when(diner.phone, `<div>Tel. ${diner.phone}</div>`)}<div>Fax (555) 010-777${at}</div><div><a href="/cuisine/${at}">${diner.cuisine}</a></div><h3>Nearby</h3><div class=adr>1 Side St</div><div>(555) 010-0001</div>`,
  ],
  [
    'universities, with colons in cells of their own',
    COLLEGES,
    (college, at) =>
      `<center><font size=5>${college.name}</font></center><table>${rows(
        [
          ['Founded', when(at !== 2, `18${at}0`)],
          ['Web', when(college.website, `<a href="http://${college.website}">${college.website}</a>`)],
          ['Apply', `<a href="http://apply.example/${at}">apply.example/${at}</a>`],
          ['Telephone', college.phone],
          ['Control', college.type],
        ],
        (label, value) => `<tr><td>${label}<td>:<td>${value}`,
      )}</table>`,
  ],
  [
    'universities, with two offices',
    COLLEGES,
    (college, at) =>
      `<h1>${college.name}</h1>${when(at === 2, '<h3>Housing</h3><p>Phone: 555-010-7777</p>')}<h3>General</h3><p>Phone: ${college.phone}<br>${when(college.website, `Site: ${college.website}<br>`)}Type: ${college.type}</p><h3>Admissions</h3><p>Phone: 555-010-888${at}<br>Site: apply.example</p>`,
  ],
  [
    'cars, in bullets',
    CARS,
    (car, at) =>
      `<div id=ttl><b>${car.model}</b></div><b>Starting at ${car.price}</b><h4>Highlights</h4><ul>${when(car.engine, `<li>${car.engine} engine`)}<li>${at + 4}-speed automatic<li>${car.fuel_economy} mpg</ul>`,
  ],
  [
    'cars, with a row of labels in a nested table',
    CARS,
    (car, at) =>
      `<h1>${car.model}</h1>${rows(
        [
          ['Engine', car.engine],
          ['Drive', at ? 'FWD' : 'AWD'],
          ['Fuel', car.fuel_economy],
          ['Retail', car.price],
        ],
        (label, value) =>
          `<table><tr><td class=s1><b>${label}</b></table><table><tr><td class=s2>${value}</table>`,
      )}`,
  ],
  [
    'books, with labels and values in two cells of lines',
    BOOKS,
    (book, at) =>
      `<h2>${book.title}</h2><h3>by ${book.author}</h3><div class=d>${when(book.publisher, `<span>${book.publisher}</span>, `)}<span>${book.publication_date}</span></div><div class=d>EAN ${book.isbn_13} / ${at + 2}00 pages</div>`,
  ],
  [
    'books, with other editions',
    BOOKS,
    (book, at) =>
      `<h1>${book.title}</h1><table>${rows(
        [
          ['Author(s):', book.author],
          ['Publisher:', book.publisher],
          ['Date:', book.publication_date],
          ['ISBN:', `000000002${at} / ${book.isbn_13}`],
        ],
        (label, value) => `<tr><td class=l>${label}<td class=v>${value}`,
      )}</table>${when(at !== 1, '<h2>Other editions</h2><table><tr><td class=k>Audio<td>Publisher: Echo<td>ISBN: 9780000000999</table>')}`,
  ],
  [
    'cameras, with a sale on some pages',
    CAMERAS,
    (camera, at) =>
      `<h1>${camera.model}</h1><table>${rows(
        [
          ['Retail:', when(at === 2, '$1,500.00')],
          ['Price:', camera.price],
          ['You save:', when(at === 2, '$250.05')],
          ['Mfr:', camera.manufacturer],
          ['Mfr Part:', `${camera.manufacturer}-${at}`],
        ],
        (label, value) =>
          `<tr><td align=right>${label}<td><font class=${value[0] === '$' ? 'price' : 'txt'}>${value}</font>`,
      )}</table>`,
  ],
  [
    'cameras, with the maker in a trail',
    CAMERAS,
    (camera, at) =>
      `<a href=/>Home</a> &gt; <a href=/c>Cameras</a> &gt; ${when(at === 2, '<a href=/c/slr>SLR</a> &gt; ')}<a href="/list?brand=${at}">${camera.manufacturer}</a><p><font size=4>${camera.model}</font><p>${camera.price ? `<font size=3 color=#990000>${camera.price}</font>` : '<font size=3>Call us</font>'}`,
  ],
  [
    'jobs, in a list of definitions',
    JOBS,
    (job, at) =>
      `<h1>${job.title} job in ${job.location}</h1><dl>${rows(
        [
          ['Employer', job.company],
          ['Where', job.location],
          ['Updated', when(at === 2, '12-09-2010')],
          ['Since', job.date_posted],
        ],
        (label, value) => `<dt>${label}<dd>${value}`,
      )}</dl>`,
  ],
  [
    'jobs, in plain text',
    JOBS,
    (job) =>
      `<pre>Title:    ${job.title}\n${when(job.company, `Company:  ${job.company}\n`)}Location: ${job.location}\nDate:     ${job.date_posted}</pre>`,
  ],
  [
    'films, with headings for labels',
    FILMS,
    (film, at) =>
      `<h1>${film.title} <span>(<a href=/year/${at}>200${at}</a>)</span></h1>${rows(
        [
          ['Director:', when(film.director, `<a href=/name/${at}>${film.director}</a>`)],
          ['Writer:', `<a href=/name/9${at}>${at < 2 ? film.director : 'Bo Ek'}</a>`],
          [
            'Genre:',
            `<a href=/genre/${at}>${film.genre}</a> | <a href=/genre/9>War</a> <a class=more href=/k>more</a>`,
          ],
          ['MPAA:', `Rated ${film.mpaa_rating} for peril.`],
        ],
        (label, value) => `<div class=info><h5>${label}</h5><div class=info-content>${value}</div></div>`,
      )}`,
  ],
  [
    'films, with facts between bars',
    FILMS,
    (film, at) =>
      `<font size=5>${film.title}</font><br><font size=2>${film.mpaa_rating} | ${at + 90} min | ${film.genre}</font><br>${when(film.director, `A film by <a href=/p/${at}>${film.director}</a><br>`)}With <a href=/p/77>Bo Ek</a>`,
  ],
  [
    'players, with two labels in a row',
    PLAYERS,
    (player, at) =>
      `<div class=pn>${player.name}</div><div class=tm>Guard, ${player.team}</div><p>${when(player.height, `<b>Height:</b> ${player.height} &nbsp; `)}<b>Weight:</b> ${player.weight} lbs (${at + 99} kg)<br><b>Record:</b> ${at}-3`,
  ],
  [
    'players, with both measures under one label',
    PLAYERS,
    (player, at) =>
      `<h2>${player.name} <span>#${at}</span></h2><select><option>Avon Foxes<option>Dover Owls<option>New Haven Red Kites</select><ul><li><a href=/team/${at}>${player.team}</a><li>Ht/Wt: ${player.height ?? '--'}/${player.weight}</ul>`,
  ],
  [
    'restaurants, with a second line of address',
    DINERS,
    (diner, at) =>
      `<b class=big>${diner.name}</b><table><tr><td>${diner.address}<tr><td>${at === 2 ? 'At the harbour<tr><td>' : ''}Dover, DE${when(diner.phone, `<tr><td>${diner.phone}`)}<tr><td>Cuisine - ${diner.cuisine}</table>`,
  ],
  [
    'restaurants, in a card',
    DINERS,
    (diner, at) =>
      `<div class=vcard><h1 class="fn org">${diner.name}</h1><span class=street-address>${diner.address}</span> ${when(diner.phone, `<span class=tel>${diner.phone}</span>`)}</div><p>Food: <a href=/f/${at}>${diner.cuisine}</a></p>${when(at > 1, '<div id=sponsored><div class=vcard><b class=fn>Pizza Co</b><span class=tel>(555) 010-0002</span></div></div>')}`,
  ],
  [
    'universities, in a sentence',
    COLLEGES,
    (college, at) =>
      `<h1>${college.name}</h1><p>${college.name} is a <b>${college.type}</b> school with <b>${at + 1},200</b> students.<p>Call ${college.phone}${when(college.website, ` or visit <a target=_blank href="http://${college.website}">${college.website}</a>`)}. <a target=_blank href="http://loans.example">Get a loan</a>`,
  ],
  [
    'universities, in striped rows',
    COLLEGES,
    (college, at) =>
      `<span id=ctl00_lblName>${college.name}</span><table>${[
        ['Alias', when(at === 2, 'CIN')],
        ['Web address', college.website],
        ['General information', college.phone],
        ['Financial aid', `555-010-66${at}0`],
        ['Kind of school', college.type],
      ]
        .filter(([, value]) => value)
        .map(([label, value], row) => `<tr class=r${row % 2}><td>${label}<td>${value}`)
        .join('')}</table>`,
  ],
];

const framed = (html, record, at) => `<title>${Object.values(record)[0]} - Finder</title><body bgcolor=white>
  <table width=100%><tr><td><a href=/><b>Home</b></a> | <a href=/help>Help</a></table>
  ${when(at === 2, '<table><tr><td><b>Sale ends soon</b></table>')}
  <table><tr><td valign=top><font size=2><b>Browse</b><br><a href=/new>New</a></font><td valign=top>${html}</table>
  <font size=1>Call 555-010-0000</font>`;

export const TABLE_SITES = STYLES.map(([name, pages, write]) => [
  name,
  pages.map((record, at) => ({ html: framed(write(record, at), record, at), record })),
]);
