// Made-up recipe sites whose pages differ as two pages of a real site do.

const recipe = (id, title, headline, groups) => ({
  id,
  title,
  headline,
  groups: groups.map(([name, lines]) => ({
    name,
    items: lines.map((line) => {
      const [amount, unit, food, note = ''] = line.split('|');
      return { amount, unit, food, note, text: [amount, unit, food, note].filter(Boolean).join(' ') };
    }),
  })),
});

export const DISHES = [
  recipe(3107, 'Leek Soup', 'Leek Soup', [
    [null, ['3||leeks', '2|tbsp|butter', '1|l|stock', '200|g|potatoes', '1|pinch|nutmeg']],
  ]),
  recipe(88, 'Plum Cake: A Classic', 'The Best Plum Cake (So Easy!)', [
    ['For the dough', ['250|g|flour|(sifted)', '1/2|tsp|salt', '2||eggs', '100|g|sugar']],
    ['Topping:', ['12||plums|(ripe, halved)', '100|g|sugar', '||cinnamon']],
  ]),
  recipe(51240, 'Bean Salad', 'Bean Salad', [
    [null, ['||olive oil', '400|g|beans|(drained)', '1||onion']],
    ['Dressing', ['2|tbsp|vinegar', '||salt, pepper']],
  ]),
  recipe(642, 'Iced Tea', 'Iced Tea for Hot Days', [[null, ['4|bags|tea', '1|l|water', '||ice']]]),
];

const each = (items, write) => items.map(write).join('');
const when = (value, html) => (value ? html : '');
const tag = (open, html) => when(html, `<${open}>${html}</${open.split(' ')[0]}>`);
const lines = (open, items) => each(items, ({ text }) => tag(open, text));
const steps = (open) => each(['Heat a pan.', 'Stir in the rest.', 'Let it cool.'], (step) => tag(open, step));
const all = ({ groups }) => groups.flatMap(({ items }) => items);
const measure = ({ amount, unit }) => `${amount} ${unit}`.trim();
const rest = ({ food, note }) => `${food} ${note}`.trim();
const lists = ({ groups }, heading, list = 'ul', item = 'li') =>
  each(groups, ({ name, items }) => tag(heading, name) + tag(list, lines(item, items)));
const spans = ({ amount, unit, food, note }, gap = ' ') =>
  [
    tag('span class="kit-ingredient-amount"', amount),
    tag('span class="kit-ingredient-unit"', unit),
    tag('span class="kit-ingredient-name"', food.length % 2 ? `<a href="/shop/${food}">${food}</a>` : food),
    tag('span class="kit-ingredient-notes kit-ingredient-notes-faded"', note),
  ]
    .filter(Boolean)
    .join(gap);
const card = (dish, write, name = 'h2 class="kit-recipe-name kit-block-text-bold"') => `
  <h1 class="entry-title">${dish.headline}</h1><div class="entry-content">
  <h2 class="wp-block-heading">Ingredients</h2><ul class="wp-block-list">${each(all(dish), ({ food }) => `<li><b>${food}</b>`)}</ul>
  <div class="kit-recipe kit-recipe-template-plain">${tag(name, dish.title)}
  <ul class="kit-equipment"><li class="kit-equipment-item">Pan</ul>
  <div class="kit-ingredients-container kit-${dish.id}-ingredients"><h3>Ingredients</h3>
  ${each(dish.groups, ({ name, items }) => `<div class="kit-ingredient-group">${tag('h4', name)}<ul class="kit-ingredients">${each(items, (item, at) => `<li class="kit-ingredient" data-uid="${at}">${write(item)}`)}</ul></div>`)}
  </div><ul class="kit-instructions">${steps('li class="kit-instruction"')}</ul></div></div>`;
const box = (text) =>
  `<span class="kit-checkbox-container"><input type="checkbox" class="kit-checkbox" aria-label="&nbsp;${text}"><label class="kit-checkbox-label"><span class="sr-only">▢ </span></label></span>`;
const titled = (write) => (dish) => `<h1>${dish.title}</h1>${write(dish)}`;

const STYLES = {
  'a card with linked foods and notes': (dish) => card(dish, spans),
  'a card with check boxes': (dish) => card(dish, (item) => box(item.text) + spans(item)),
  'a card whose check boxes leave out the notes': (dish) =>
    card(dish, (item) => box(`${measure(item)} ${item.food}`) + spans(item)),
  'a card whose name is no heading': (dish) => card(dish, spans, 'div class="kit-recipe-name"'),
  'a card whose name has only classes for looks': (dish) => card(dish, spans, 'h2 class="text-xl bold"'),
  'a card whose name has a class for its rank': (dish) =>
    card(dish, spans, 'h2 class="mk-title mk-title-primary"'),
  'a card with a small name': (dish) => card(dish, spans, 'h4 class="recipe-card-title"'),
  'a card whose parts have no spaces': (dish) => card(dish, (item) => spans(item, '')),
  'a card with a hidden second unit': (dish) =>
    card(
      dish,
      (item) =>
        `${tag('span class="unit-system unit-system-1"', measure(item))}${when(item.unit, '<span class="unit-system unit-system-2" style="display:none">3 oz</span>')} ${rest(item)}`,
    ),
  'a card with a price after each line': (dish) =>
    card(dish, (item) => `${spans(item)} <span class="kit-cost">$0.${item.food.length}0</span>`),
  'a card with microdata under a headline': (dish) => `
    <h1 class="entry-title" itemprop="headline">${dish.headline}</h1><span itemprop="author"><span itemprop="name">Ann</span></span>
    <div class="easycard" itemscope itemtype="https://schema.org/Recipe"><div class="ECName" itemprop="name">${dish.title}</div>
    ${lists(dish, 'div class="ECSectionHead"', 'ul', 'li class="ingredient" itemprop="recipeIngredient"')}</div>`,
  'a card of plain lists with bold foods': (dish) => `
    <h1 class="post-title">${dish.headline}</h1><div class="yum-recipes"><header class="yum-recipes-entry-header"><h2 class="yum-recipes-title">${dish.title}</h2></header>
    <div class="yum-recipes-ingredients"><div class="yum-recipes-ingredients-header"><h3>Ingredients</h3></div><div class="yum-recipes-ingredients-body">
    ${each(dish.groups, ({ name, items }) => `${tag('h4', name)}<ul>${each(items, (item) => `<li data-yum-ingredient-checkbox><span class="yum-ingredient-checkbox-container"><input type="checkbox" name="ingredient_checkbox_6a${dish.id}f" aria-label="${item.text}"></span>${tag(`span data-amount="${item.amount}"`, measure(item))} <strong>${item.food}</strong> ${item.note}`)}</ul>`)}
    </div></div><div class="yum-recipes-instructions"><ol>${steps('li')}</ol></div></div>`,
  'a post with an id on its heading': titled(
    (dish) =>
      `<section class="story-body"><p>Serves 4</p>${when(dish.id === 88, '<ul><li>Keeps a week</ul>')}<h2 id="ingredients">Ingredients</h2>${lists(dish, 'p')}<h2 id="method">Method</h2><ol>${steps('li')}</ol></section>`,
  ),
  'a post whose groups have headings of the same rank': titled(
    (dish) =>
      `<div class="post-content"><h3>Ingredients</h3>${lists(dish, 'h3')}<h3>Method</h3><ol>${steps('li')}</ol></div>`,
  ),
  'a post with bold paragraphs for headings': titled(
    (dish) =>
      `<div class="post-content"><p>So good.</p><p><strong>Ingredients:</strong></p>${lists(dish, 'p')}<p><strong>Method:</strong></p><ol>${steps('li')}</ol></div>`,
  ),
  'a post in another language with tips in the same kind of list': titled(
    (dish) =>
      `<div class="texto">${when(dish.id === 88, '<h2>Por qué</h2><ul><li>Es fácil</ul>')}<h2>Qué necesitas</h2>${lists(dish, 'h3')}<h2>Pasos</h2><ul>${steps('li')}</ul></div>`,
  ),
  'a heading that counts the servings': titled(
    (dish) =>
      `<div class="col-4"><h2>Zutaten für ${dish.id % 7} Personen</h2>${lists(dish, 'h3')}</div><div class="col-8"><h2>Zubereitung</h2><ul>${steps('li')}</ul></div>`,
  ),
  'a list in a sidebar and again beside each step': titled(
    (
      dish,
    ) => `<aside class="recipe-side">${lists(dish, 'h3', 'ul class="plain list-ingredients"', 'li class="ingredient"')}</aside>
    <div class="method">${each(all(dish).slice(0, 2), ({ text }) => `<div class="step"><p>Add it.</p><ul><li class="ingredient">${text}</ul></div>`)}</div>`,
  ),
  'a copy for print before the list': titled(
    (dish) =>
      `<div class="print-only"><ul>${lines('li class="ingredient"', all(dish))}</ul></div><div class="recipe-body">${lists(dish, 'h3', 'ul', 'li class="ingredient"')}</div>`,
  ),
  'a shopping dialog with the same lines': titled(
    (dish) =>
      `<div class="ingredients">${lists(dish, 'h3')}</div><div class="modal" hidden><div class="ingredients"><ul>${lines(
        'li',
        all(dish).filter(({ amount }) => amount),
      )}</ul></div></div>`,
  ),
  'a hidden list in other units that comes first': titled(
    (dish) =>
      `<div class="ingredients"><div style="display:none"><ul>${each(all(dish), ({ food }) => `<li>1 cup ${food}`)}</ul></div><div>${lists(dish, 'h3')}</div></div>`,
  ),
  'two lists of units in each group': titled(({ groups }) =>
    each(
      groups,
      ({ name, items }) =>
        `<div class="ingredient-group">${tag('h3', name)}<ul class="is-metric">${lines('li', items)}</ul><ul class="is-us">${each(items, ({ food }) => `<li>1 cup ${food}`)}</ul></div>`,
    ),
  ),
  'group names as items with a modifier': titled(
    ({ groups }) =>
      `<ul class="ingredient-list">${each(groups, ({ name, items }) => tag('li class="ingredient-list__row ingredient-list__row--heading"', name) + each(items, ({ text }) => `<li class="ingredient-list__row"><span class="ingredient-list__text">${text}</span>`))}</ul>`,
  ),
  'group names as items around a heading': titled(
    ({ groups }) =>
      `<ul class="ingredients">${each(groups, ({ name, items }) => tag('li', tag('h4', name)) + each(items, ({ text }) => `<li><label><input type="checkbox">${text}</label>`))}</ul>`,
  ),
  'lists within a list of groups': titled(
    ({ groups }) =>
      `<ul class="ingredients">${each(groups, ({ name, items }) => `<li>${tag('b', name)}<ul>${lines('li', items)}</ul>`)}</ul>`,
  ),
  'a wrapper only around named groups': titled(
    ({ groups }) =>
      `<div id="ingredients">${each(groups, ({ name, items }) => (name ? `<section class="ingredient-part"><h3>${name}</h3><ul>${lines('li', items)}</ul></section>` : `<ul class="ingredient-simple">${lines('li', items)}</ul>`))}</div>`,
  ),
  'one table with group names in rows': titled(
    ({ groups }) =>
      `<table class="zutaten">${each(groups, ({ name, items }) => tag('tr', tag('th colspan="2"', name)) + each(items, (item) => `<tr><td>${measure(item)}<td>${rest(item)}`))}</table>`,
  ),
  'rows of blocks with a button': titled(
    ({ groups }) =>
      `<div class="recipe-ingredients">${each(groups, ({ name, items }) => tag('div class="font-bold"', name) + each(items, (item) => `<div class="flex py-2"><div class="w-20">${measure(item)}</div><div>${rest(item)}</div><button>Add</button></div>`))}</div>`,
  ),
  'paragraphs with a box for ticking them all': titled(
    ({
      groups,
    }) => `<section class="u-Ingredients"><p class="u-Ingredients__line u-Ingredients__line--all"><label><span class="u-Ingredients__label">Select all</span></label></p>
    ${each(groups, ({ name, items }) => tag('h3', name) + each(items, ({ text }) => `<p class="u-Ingredients__line"><label><input type="checkbox" class="u-Ingredients__box" value="${text}"><span class="u-Ingredients__label">${text}</span></label></p>`))}</section>`,
  ),
  'plain paragraphs under a heading': titled(
    ({ groups }) =>
      `<div class="rich-text"><p>A family dish.</p><h2>Ingredients</h2>${each(groups, ({ name, items }) => tag('h3', name) + lines('p', items))}<h2>Method</h2>${steps('p')}</div>`,
  ),
  'line breaks between bold group names': titled(
    ({ groups }) =>
      `<div class="ingredients">${each(groups, ({ name, items }) => `<p>${when(name, `<strong>${name}</strong><br>`)}${items.map(({ text }) => text).join('<br>')}</p>`)}</div>`,
  ),
  'lines that begin with a dash': titled(
    ({ groups }) =>
      `<div class="ingredients">${each(groups, ({ name, items }) => `${tag('h3', name)}<p>${items.map(({ text }) => `– ${text}`).join('<br>')}</p>`)}</div>`,
  ),
  'items that begin with a bullet': titled(
    (dish) => `<div class="ingredients">${each(all(dish), ({ text }) => `<p>• ${text}</p>`)}</div>`,
  ),
  'a page builder with ids for its widgets': (dish) => `
    <div class="builder-element builder-element-4f2a9c1 builder-widget-heading"><h2 class="builder-heading-title">${dish.title}</h2></div>
    <div class="builder-element builder-element-77b03de builder-widget-heading"><h2 class="builder-heading-title">Ingredients</h2></div>
    <div class="builder-element builder-element-9c1d2e0 builder-widget-text-editor"><div class="builder-widget-container">${lists(dish, 'p')}</div></div>
    <div class="builder-element builder-element-a81f5b3 builder-widget-heading"><h2 class="builder-heading-title">Method</h2></div>
    <div class="builder-element builder-element-0be44c7 builder-widget-text-editor"><div class="builder-widget-container"><ol>${steps('li')}</ol></div></div>`,
  'a logo in the first main heading': (dish) =>
    `<h1 class="site-title"><a href="/">Spoon</a></h1><div class="hd"><h1>${dish.title}</h1></div><div class="ingredients">${lists(dish, 'h3')}</div>`,
  'a heading with a badge on some pages': (dish) =>
    `<h1>${dish.title}${when(dish.id < 1000, ' <span class="badge">New</span>')}</h1><div class="ingredients">${lists(dish, 'h3')}</div>`,
  'a heading with a subtitle in it': (dish) =>
    `<h1><span>${dish.title}</span>${when(dish.id !== 642, `<small>with ${all(dish)[0].food}</small>`)}</h1><div class="ingredients">${lists(dish, 'h3')}</div>`,
  'classes that name each food and stripe the rows': titled(
    (dish) =>
      `<ul class="list">${each(all(dish), ({ text, food, amount }, at) => `<li class="${at % 2 ? 'even' : 'odd'} ${amount ? 'scalable' : ''} food-${food.slice(0, 3)}">${text}`)}</ul><ol>${steps('li')}</ol>`,
  ),
  'a class only on lines with an amount': titled(
    (dish) =>
      `<ul class="ingredients">${each(all(dish), ({ text, amount }) => `<li ${when(amount, 'class="scalable"')}>${text}`)}</ul>`,
  ),
  'a link around the lines that a shop sells': titled(
    (dish) =>
      `<ul class="ingredients">${each(all(dish), ({ text, amount }) => `<li>${amount ? `<a class="ingredient-link" href="/buy/x">${text}</a>` : text}`)}</ul>`,
  ),
  'a card and a summary of it at the top': (dish) =>
    `<div class="kit-recipe kit-snippet">${when(dish.id !== 88, `<span class="kit-summary-title">${dish.title}</span>`)}</div>${card(dish, spans)}`,
  'a card after teasers for other cards': (dish) =>
    `${when(dish.id === 88, '<div class="kit-recipe kit-roundup"><h3 class="kit-recipe-name">Jam</h3></div>')}${card(dish, spans)}`,
  'a card whose ingredients stand again in its steps': (dish) =>
    `${card(dish, spans)}<div class="kit-instruction-ingredients">${lines('span class="kit-instruction-ingredient"', all(dish))}</div>`,
  'a card whose name is a second main heading': (dish) => card(dish, spans, 'h1 class="recipe-name"'),
  'a card with amounts in both units in brackets': (dish) =>
    card(
      dish,
      (item) =>
        `${box(item.text)}${tag('span class="kit-unit-system kit-unit-system-1"', measure(item))} ${when(item.unit, '<span class="kit-unit-system kit-unit-system-2">(3 oz)</span>')} ${rest(item)}`,
    ),
  'parts in attributes for data': titled(
    ({ groups }) =>
      `<div id="zz-ingredients_2-0" class="part zz-ingredients">${each(groups, ({ name, items }) => `${tag('p class="zz-ingredients__list-heading"', name)}<ul class="zz-ingredients__list">${each(items, (item) => `<li class="zz-ingredients__list-item"><p><span data-food-quantity="true">${item.amount}</span> <span data-food-unit="true">${item.unit}</span> <span data-food-name="true">${item.food}</span> ${item.note}</p>`)}</ul>`)}</div>`,
  ),
  'a section for each group, with a heading on all but the first': titled(
    ({ groups }) =>
      `<section class="recipe__ingredients"><h2>Ingredients</h2>${each(groups, ({ name, items }) => `<section>${tag('h3', name)}<ul class="list">${lines('li class="pb-1 list-row list-row--ruled"', items)}</ul></section>`)}</section><section class="recipe__method"><ul class="list">${steps('li class="pb-1 list-row"')}</ul></section>`,
  ),
  'a test id with the index of each line': titled(
    ({ groups }) =>
      `${each(
        groups,
        ({ name, items }, group) =>
          `<div data-testid="group-${group}">${tag('h3', name)}${each(items, ({ text }, at) => `<div data-testid="ingredient-${group}-${at}" class="css-1x9k2">${text}</div>`)}</div>`,
      )}<div>${steps('div class="css-1x9k2"')}</div>`,
  ),
  'labels for check boxes': titled(
    (dish) =>
      `<form><fieldset><legend>Ingredienti</legend>${each(all(dish), ({ text }, at) => `<input type="checkbox" id="i${dish.id}${at}"><label for="i${dish.id}${at}">${text}</label><br>`)}</fieldset></form><form><label for="mail">Email</label></form>`,
  ),
  'a list of definitions for each group': titled(
    ({ groups }) =>
      `<div class="ck-ingredients">${each(groups, ({ name, items }) => `<dl class="ck-list">${tag('dt', name)}${each(items, (item) => `<dd class="ck-entry"><span>${measure(item)}</span> <a href="/i/x">${item.food}</a> ${item.note}`)}</dl>`)}</div>`,
  ),
  'two columns that share the lines': titled((dish) => {
    const half = Math.ceil(all(dish).length / 2);
    return `<div class="row"><h2>Składniki</h2><div class="col-6"><ul>${lines('li', all(dish).slice(0, half))}</ul></div><div class="col-6"><ul>${lines('li', all(dish).slice(half))}</ul></div></div><div class="row"><h2>Kroki</h2><div class="col-12"><ul>${steps('li')}</ul></div></div>`;
  }),
  'an advertisement among the lines of long lists': titled(
    (dish) =>
      `<ul class="ingredients">${each(all(dish), ({ text }, at) => `<li class="line">${text}${when(at === 5, '<li class="promo">Try our box')}`)}</ul>`,
  ),
  'an empty item at the end of some lists': titled(
    (dish) => `<ul class="ingredients">${lines('li', all(dish))}${when(dish.id === 88, '<li>&nbsp;')}</ul>`,
  ),
  'a field of a content system for both lists': titled(
    (dish) =>
      `<div class="field field--of-skladniki field--long">${lists(dish, 'div class="grupa"')}</div><div class="field field--of-przygotowanie field--long"><ul>${steps('li')}</ul></div>`,
  ),
  'folding panels': titled(
    (dish) =>
      `<div class="accordion"><div class="accordion-item"><button class="accordion-button">Ingredients</button><div class="accordion-body">${lists(dish, 'h4')}</div></div><div class="accordion-item"><button class="accordion-button">Method</button><div class="accordion-body"><ul>${steps('li')}</ul></div></div></div>`,
  ),
  'a heading in a block before the block of lists': titled(
    (dish) =>
      `${when(dish.id === 88, '<div class="block"><p>New!</p></div>')}<div class="block"><div><h2>Ingredients</h2></div></div><div class="block"><div>${lists(dish, 'h3')}</div></div><div class="block"><div><h2>Method</h2></div></div><div class="block"><div><ul>${steps('li')}</ul></div></div>`,
  ),
  'custom elements': (dish) =>
    `<recipe-card><h1 class="recipe-card__title">${dish.title}</h1></recipe-card><div id="ingredients">${each(dish.groups, ({ name, items }) => `<base-list-part>${tag('h3', name)}<ul>${each(items, ({ text }, at) => `<li id="ingredient-${at}">${text}`)}</ul></base-list-part>`)}</div><base-list-part><ul>${steps('li')}</ul></base-list-part>`,
  'a table with a head and a column of calories': titled(
    (dish) =>
      `<table class="ingredients"><thead><tr><th>Amount<th>Food<th>kcal<tbody>${each(all(dish), (item) => `<tr><td>${measure(item)}<td>${rest(item)}<td>${item.food.length}0`)}</table>`,
  ),
  'tools that some pages list like the ingredients': titled(
    (dish) =>
      `<div class="recipe"><div class="recipe-ingredients">${lists(dish, 'h3', 'ul', 'li class="check-item"')}</div>${when(dish.id === 88, '<div class="recipe-tools"><ul><li class="check-item">Tin</ul></div>')}</div>`,
  ),
  'a title with a word of the template': (dish) =>
    `<h1>${dish.title} Recipe</h1><div class="ingredients">${lists(dish, 'h3')}</div>`,
  'a hint that opens on some lines': titled(
    (dish) =>
      `<ul class="ingredients">${each(all(dish), ({ text, food }) => `<li><span class="line">${text}</span>${when(food.startsWith('s'), '<div class="tooltip">Swap it if you like.</div>')}`)}</ul>`,
  ),
  'a text area of lines': titled(
    (dish) =>
      `<div class="text"><b>Ingredients:</b><br>${each(all(dish), ({ text }) => `${text}<br>`)}<br><b>Method:</b><br>Heat a pan.<br>Stir.</div>`,
  ),
};

const framed = (write) => (dish) =>
  `<!DOCTYPE html><html lang="en"><title>${dish.headline} | Spoon</title>
  <meta property="og:title" content="${dish.headline}"><meta name="twitter:title" content="${dish.headline}">
  <body class="post-${dish.id}"><nav><ul><li><a href="/">Home</a><li><a href="/by">By ingredient</a></ul></nav>
  <ol class="breadcrumb"><li><a href="/">Recipes</a><li>${dish.headline}</ol>
  <main>${write(dish)}</main>
  <section class="more"><h2>You may like</h2><ul><li><h3 class="title">Rye Bread</h3><li><h3 class="title">Jam</h3></ul></section>`;

export const KITCHENS = Object.entries(STYLES).map(([name, write]) => [name, framed(write)]);
export const recordOf = (dish) => ({ title: dish.title, ingredients: all(dish).map(({ text }) => text) });
